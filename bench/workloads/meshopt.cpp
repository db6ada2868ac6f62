// Takes a bumpy torus through indexing, reordering, simplification, clustering and encoding.
#include "workload.h"
#include <cmath>
#include <meshoptimizer.h>
#include <vector>

namespace {

struct Vertex {
  float position[3];
};

struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<unsigned> indices;
};

constexpr size_t STRIDE = sizeof(Vertex);

template <class T> void show(const char *label, const std::vector<T> &items) {
  ::show(label, items.data(), items.size() * sizeof(T));
}

// Three vertices for each triangle.
std::vector<Vertex> torus() {
  constexpr int SIDE = 72;
  std::vector<Vertex> grid, corners;
  for (int i = 0; i < SIDE * SIDE; i++) {
    float u = i / SIDE * 6.2831853f / SIDE, v = i % SIDE * 6.2831853f / SIDE;
    float tube = 1 + random_below(100) / 4000.f, ring = 3 + tube * std::cos(v);
    grid.push_back({{ring * std::cos(u), ring * std::sin(u), tube * std::sin(v)}});
  }
  for (int i = 0; i < SIDE * SIDE; i++)
    for (int corner : {0, 1, 2, 2, 1, 3})
      corners.push_back(grid[(i / SIDE + corner / 2) % SIDE * SIDE + (i + corner % 2) % SIDE]);
  return corners;
}

Mesh indexed(const std::vector<Vertex> &corners) {
  size_t count = corners.size();
  std::vector<unsigned> remap(count);
  size_t unique = meshopt_generateVertexRemap(remap.data(), nullptr, count, corners.data(), count, STRIDE);
  Mesh mesh{std::vector<Vertex>(unique), std::vector<unsigned>(count)};
  meshopt_remapVertexBuffer(mesh.vertices.data(), corners.data(), count, STRIDE, remap.data());
  meshopt_remapIndexBuffer(mesh.indices.data(), nullptr, count, remap.data());
  return mesh;
}

void reorder(Mesh &mesh) {
  unsigned *indices = mesh.indices.data();
  float *positions = mesh.vertices[0].position;
  size_t count = mesh.indices.size(), vertices = mesh.vertices.size();
  meshopt_spatialSortTriangles(indices, indices, count, positions, vertices, STRIDE);
  meshopt_optimizeVertexCache(indices, indices, count, vertices);
  meshopt_optimizeOverdraw(indices, indices, count, positions, vertices, STRIDE, 1.05f);
  meshopt_optimizeVertexFetch(positions, indices, count, positions, vertices, STRIDE);
  show("reordered", mesh.indices);
  printf("shaded: %u\n", meshopt_analyzeOverdraw(indices, count, positions, vertices, STRIDE).pixels_shaded);
  std::vector<unsigned> strip(meshopt_stripifyBound(count));
  strip.resize(meshopt_stripify(strip.data(), indices, count, vertices, ~0u));
  show("strip", strip);
}

void simplify(const Mesh &mesh) {
  size_t count = mesh.indices.size();
  std::vector<unsigned> fine(count), sloppy(count);
  fine.resize(meshopt_simplify(fine.data(), mesh.indices.data(), count, mesh.vertices[0].position,
                               mesh.vertices.size(), STRIDE, count / 8, 0.05f, 0, nullptr));
  sloppy.resize(meshopt_simplifySloppy(sloppy.data(), mesh.indices.data(), count, mesh.vertices[0].position,
                                       mesh.vertices.size(), STRIDE, nullptr, count / 8, 0.05f, nullptr));
  show("simplified", fine);
  show("simplified sloppily", sloppy);
}

void cluster(const Mesh &mesh) {
  size_t count = mesh.indices.size();
  std::vector<meshopt_Meshlet> meshlets(meshopt_buildMeshletsBound(count, 64, 96));
  std::vector<unsigned> vertices(count);
  std::vector<unsigned char> triangles(count);
  meshlets.resize(meshopt_buildMeshlets(meshlets.data(), vertices.data(), triangles.data(),
                                        mesh.indices.data(), count, mesh.vertices[0].position,
                                        mesh.vertices.size(), STRIDE, 64, 96, 0.25f));
  show("meshlets", meshlets);
  show("their triangles", triangles);
}

void encode(const Mesh &mesh) {
  size_t count = mesh.indices.size(), vertices = mesh.vertices.size();
  Mesh decoded{std::vector<Vertex>(vertices), std::vector<unsigned>(count)};
  std::vector<unsigned char> bytes(meshopt_encodeIndexBufferBound(count, vertices));
  bytes.resize(meshopt_encodeIndexBuffer(bytes.data(), bytes.size(), mesh.indices.data(), count));
  REQUIRE(meshopt_decodeIndexBuffer(decoded.indices.data(), count, 4, bytes.data(), bytes.size()) == 0);
  show("decoded indices", decoded.indices);
  bytes.resize(meshopt_encodeVertexBufferBound(vertices, STRIDE));
  bytes.resize(
      meshopt_encodeVertexBuffer(bytes.data(), bytes.size(), mesh.vertices.data(), vertices, STRIDE));
  show("encoded vertices", bytes);
  REQUIRE(meshopt_decodeVertexBuffer(decoded.vertices.data(), vertices, STRIDE, bytes.data(), bytes.size()) ==
          0);
  REQUIRE(memcmp(decoded.vertices.data(), mesh.vertices.data(), vertices * STRIDE) == 0);
}

} // namespace

int main() {
  Mesh mesh = indexed(torus());
  reorder(mesh);
  simplify(mesh);
  cluster(mesh);
  encode(mesh);
}
