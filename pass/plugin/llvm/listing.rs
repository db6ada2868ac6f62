//! A function's values as they are written in IR.

use super::{Function, Sink, Value, collect_text};

unsafe extern "C" {
    fn congruent_print_values(function: Function, sink: Sink);
}

impl Function {
    /// The arguments and then the instructions, each with its text. Unnamed values are numbered only once.
    pub fn listing(self) -> Vec<(Value, String)> {
        let text = collect_text(|sink| unsafe { congruent_print_values(self, sink) });
        let values = self.arguments().chain(self.blocks().flat_map(|block| block.instructions()));
        values.zip(text.split('\0').map(|line| line.trim().to_owned())).collect()
    }
}
