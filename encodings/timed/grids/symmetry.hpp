#pragma once

#include "encodings/timed/timed_question.hpp"

namespace ergon {

/// Finds the processes that can change places: they have the same text but for the names of their own clocks, take
/// part in the same synchronisations, and look alike to the question.
class Symmetry {
 public:
  /// Each list is in the order of the file, so the entries of two twins correspond.
  struct Parts {
    std::vector<std::uint32_t> locations;
    std::vector<EdgeId> edges;
    std::vector<std::size_t> clocks;  ///< Those that no other process names.
  };
  /// For each process, the one whose part it plays.
  using Casting = std::vector<std::uint32_t>;

  explicit Symmetry(const TimedQuestion& asked);

  /// Each has at least two processes.
  const std::vector<std::vector<std::uint32_t>>& groups() const { return groups_; }
  const Parts& parts(std::uint32_t process) const { return parts_[process]; }
  /// A location's position among those of its process.
  std::uint32_t position(std::uint32_t location) const { return location_positions_[location]; }
  /// The jump that these edges stand for.
  std::vector<EdgeId> cast(std::vector<EdgeId> edges, const Casting& casting) const;

 private:
  const TimedNetwork& network_;
  std::vector<Parts> parts_;
  std::vector<std::uint32_t> location_positions_;
  std::vector<std::uint32_t> edge_positions_;
  std::vector<std::vector<std::uint32_t>> groups_;
};

}  // namespace ergon
