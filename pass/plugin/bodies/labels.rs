//! Small numbers for all that operations may differ in, equal across the bodies that are compared.
//!
//! A *key* is a list of words, some of them identities. Labels are numbered in the order in which their keys are
//! first seen, so they do not depend on addresses.

use rustc_hash::FxHashMap;

use super::annotations::{Annotations, Weight};
use super::distinct::DistinctNodes;
use crate::llvm::{Attachment, Attribute, Metadata, Type, Value};

/// The first word of a key.
#[derive(Clone, Copy)]
pub enum Tag {
    Type,
    Attributes,
    Metadata,
    Parameter,
    Constant,
    Symbol,
    Signature,
    Operation,
    Content,
    Outcome,
    LoopProperties,
    DefinedPositions,
    Lifetimes,
    Choice,
}

/// The table of labels.
pub struct Labels {
    pub annotations: Annotations,
    /// Whether promises are part of a label. If not, whoever relies on labels has to intersect them.
    pub is_exact: bool,
    /// Whether a branch may move across an effect. In IR it may not, as a test of poison is undefined. In C,
    /// what made the poison already was.
    pub tests_may_move: bool,
    /// Whether the language makes two equal calls without effects, or two equal loose operations, one value.
    pub repeats_agree: bool,
    /// If set, distinct nodes other than scopes must also match across the whole module.
    pub module_nodes: Option<DistinctNodes>,
    keys: FxHashMap<Box<[u64]>, u32>,
    types: FxHashMap<Type, u32>,
    attribute_lists: FxHashMap<usize, u32>,
    /// For the present function only: the labels of its metadata, and the ordinals of its distinct nodes.
    nodes: FxHashMap<(Metadata, bool), u32>,
    distinct: FxHashMap<Metadata, u64>,
    attachments: Vec<Attachment>,
}

impl Labels {
    /// An empty table.
    pub fn new(annotations: Annotations, is_exact: bool) -> Self {
        Self {
            annotations,
            is_exact,
            tests_may_move: false,
            repeats_agree: false,
            module_nodes: None,
            keys: FxHashMap::default(),
            types: FxHashMap::default(),
            attribute_lists: FxHashMap::default(),
            nodes: FxHashMap::default(),
            distinct: FxHashMap::default(),
            attachments: Vec::new(),
        }
    }

    /// The label of `key`, which starts with a [`Tag`].
    pub fn of(&mut self, key: &[u64]) -> u32 {
        let fresh = self.keys.len() as u32;
        self.keys.get(key).copied().unwrap_or_else(|| *self.keys.entry(key.into()).or_insert(fresh))
    }

    /// The label of a type, whatever its structures are called.
    pub fn ty(&mut self, ty: Type) -> u64 {
        if let Some(&label) = self.types.get(&ty) {
            return label.into();
        }
        let mut unlabelled = vec![ty];
        while let Some(&next) = unlabelled.last() {
            let ((details, parts), waiting) = (next.anatomy(), unlabelled.len());
            unlabelled.extend(parts.iter().filter(|part| !self.types.contains_key(part)));
            if unlabelled.len() == waiting {
                let parts = parts.iter().map(|part| self.types[part].into());
                let key: Vec<_> = [Tag::Type as u64].into_iter().chain(details).chain(parts).collect();
                let label = self.of(&key);
                self.types.insert(next, label);
                unlabelled.pop();
            }
        }
        self.types[&ty].into()
    }

    /// The label of the attributes of a call, function or variable.
    pub fn attributes(&mut self, bearer: Value) -> u64 {
        if let Some(&label) = self.attribute_lists.get(&bearer.attribute_list()) {
            return label.into();
        }
        let (all, mut key) = (bearer.attributes(), vec![Tag::Attributes as u64]);
        for attribute in &all {
            if self.is_exact || !self.annotations.is_promise(attribute) {
                let &Attribute { identity, ty, position, kind } = attribute;
                key.extend([position.into(), kind.into(), ty.map_or(identity as u64, |ty| self.ty(ty))]);
            }
        }
        let label = self.of(&key);
        self.attribute_lists.insert(bearer.attribute_list(), label);
        label.into()
    }

    /// The label of where a call or function has `noundef`.
    pub fn defined_positions(&mut self, bearer: Value) -> u64 {
        let (kind, mut key) = (Attribute::kind_named("noundef"), vec![Tag::DefinedPositions as u64]);
        let defined = bearer.attributes().into_iter().filter(|attribute| Some(attribute.kind) == kind);
        key.extend(defined.map(|attribute| u64::from(attribute.position)));
        self.of(&key).into()
    }

    /// Adds to `key` the metadata of an instruction, function or variable.
    pub fn attachments(&mut self, bearer: Value, key: &mut Vec<u64>) {
        let mut attachments = std::mem::take(&mut self.attachments);
        bearer.attachments(&mut attachments);
        for &Attachment { kind, node } in &attachments {
            if self.counts(self.annotations.weight(kind)) {
                key.extend([kind, self.node(node, self.annotations.is_scope(kind))].map(u64::from));
            }
        }
        self.attachments = attachments;
    }

    /// Whether metadata of this `weight` is part of a label.
    pub fn counts(&self, weight: Weight) -> bool {
        weight == Weight::Fixed || weight == Weight::Promise && self.is_exact
    }

    /// Starts a symbol. Its distinct nodes will match another's in the order in which they are met.
    pub fn forget_metadata(&mut self) {
        self.nodes.clear();
        self.distinct.clear();
    }

    /// The label of metadata.
    pub fn metadata(&mut self, root: Metadata) -> u32 {
        self.node(root, false)
    }

    /// The label of a list of alias scopes. The strings in its distinct nodes only name them.
    pub fn scopes(&mut self, root: Metadata) -> u32 {
        self.node(root, true)
    }

    fn node(&mut self, root: Metadata, is_scope: bool) -> u32 {
        if !self.is_exact {
            return self.of(&[Tag::Metadata as u64, root.identity()]);
        }
        if let Some(&label) = self.nodes.get(&(root, is_scope)) {
            return label;
        }
        let (mut key, mut met, mut unvisited) =
            (vec![Tag::Metadata as u64], FxHashMap::default(), vec![Some(root)]);
        while let Some(next) = unvisited.pop() {
            let Some((node, mut parts)) = next.and_then(|node| Some((node, node.parts()?))) else {
                key.extend([0, next.map_or(0, Metadata::identity)]);
                continue;
            };
            let position = key.len() as u64;
            if *met.entry(node).or_insert(position) != position {
                key.extend([1, met[&node]]);
                continue;
            }
            if node.is_distinct() {
                let fresh = self.distinct.len() as u64;
                key.extend([2, *self.distinct.entry(node).or_insert(fresh)]);
                key.extend(self.module_nodes.as_mut().filter(|_| !is_scope).map(|all| all.number(node)));
                parts.retain(|part| !(is_scope && part.is_some_and(Metadata::is_text)));
            }
            key.extend([3, parts.len() as u64]);
            unvisited.extend(parts);
        }
        let label = self.of(&key);
        self.nodes.insert((root, is_scope), label);
        label
    }
}
