#include "multidim/cover/contenders.hpp"

#include "multidim/cover/search.hpp"
#include "multidim/runs/best_first.hpp"
#include "multidim/runs/simplify.hpp"
#include "multidim/runs/walks.hpp"

namespace ergon {
namespace {

/// Few alternatives are cheapest as they are. A sum is better off with a place than with many.
std::pair<Observer, Net> with_observer(const Net& net, std::optional<Observer> given, const Budget& budget) {
  constexpr std::size_t few = 200;
  constexpr std::size_t many = 5'000;
  std::size_t terms = 0;
  for (const Condition& condition : net.conditions)
    for_each_comparison(condition, [&](const Condition& sum) { terms += sum.weights.size(); });
  for (const Observer observer : {given.value_or(Observer::none), Observer::sums, Observer::stages}) {
    const std::size_t most = given ? most_alternatives : terms + (observer == Observer::none ? few : many);
    if (std::optional<Net> result = observed(net, observer, most, budget)) return {observer, *std::move(result)};
  }
  throw std::logic_error("stages fit every condition");
}

}  // namespace

struct Contenders::Reduced {
  Reduced(std::pair<Observer, Net> net, const CoverOptions& options, const Budget& budget)
      : observing(std::move(net)), reduction(observing.second, options, budget) {}

  std::pair<Observer, Net> observing;
  Reduction reduction;
};

namespace {

/// A search on the reduced net, which can show either answer.
class Prover : public Contender {
 public:
  Prover(const Net& original, const Contenders::Reduced& reduced, std::unique_ptr<CoverSearch> search)
      : original_(original), reduced_(reduced), search_(std::move(search)) {}

  Outcome advance() override {
    CoverSearch::Outcome outcome = search_ ? search_->advance() : CoverProof{};
    if (auto* run = std::get_if<NetRun>(&outcome)) {
      FiringSequence witness = reduced_.reduction.lift(std::move(*run));
      witness.marking.resize(original_.place_count);
      std::erase_if(witness.steps, [&](const NetStep& step) {
        return !step.is_repeat() && step.action().transition >= original_.transitions.size();
      });
      return witness;
    }
    if (auto* proof = std::get_if<CoverProof>(&outcome)) {
      CoverProof lifted = reduced_.reduction.lift(std::move(*proof));
      lifted.observer = reduced_.observing.first;
      return lifted;
    }
    return std::holds_alternative<Retired>(outcome) ? Outcome(Retired{}) : Unfinished{};
  }

  void report(Statistics& statistics) const override {
    statistics.counts["reduced_places"] = reduced_.reduction.net().place_count;
    statistics.counts["reduced_transitions"] = reduced_.reduction.net().transitions.size();
    if (search_) search_->report(statistics);
  }

 private:
  const Net& original_;
  const Contenders::Reduced& reduced_;
  std::unique_ptr<CoverSearch> search_;  ///< Null if the reduction has left no target.
};

/// A search on the simplified net, which can only show a yes.
class Finder : public Contender {
 public:
  Finder(const Net& original, const NetQuery& query, const WordNet& net, std::unique_ptr<RunSearch> search,
         std::atomic<bool>& is_in_vain)
      : original_(original), query_(query), net_(net), search_(std::move(search)), is_in_vain_(is_in_vain) {}

  Outcome advance() override {
    if (std::optional<Trail> trail = search_->advance())
      return trace(original_, {&query_, 1}, net_, *std::move(trail)).run;
    if (search_->is_exhausted()) is_in_vain_ = true;
    return is_in_vain_ || search_->is_out_of_room() ? Outcome(Retired{}) : Unfinished{};
  }

  void report(Statistics& statistics) const override {
    statistics.counts["reduced_places"] = net_.place_count();
    statistics.counts["reduced_transitions"] = net_.transitions.size();
    search_->report(statistics);
  }

 private:
  const Net& original_;
  const NetQuery& query_;
  const WordNet& net_;
  std::unique_ptr<RunSearch> search_;
  std::atomic<bool>& is_in_vain_;
};

}  // namespace

const Contenders::Reduced& Contenders::reduced() {
  const std::scoped_lock lock(reducing_);
  if (!reduced_)
    reduced_ = std::make_shared<Reduced>(with_observer(net_, options_.observer, budget_), options_, budget_);
  return *reduced_;
}

const WordNet& Contenders::simplified() {
  const std::scoped_lock lock(simplifying_);
  if (simplified_) return *simplified_;
  WordNet net(net_, {&query_, 1}, budget_);
  if (options_.structural) simplify(net, budget_);
  return simplified_.emplace(std::move(net));
}

Lane Contenders::provers() {
  constexpr std::uint64_t late = 60;
  const auto prover = [this](const Reduced& shared, auto make) -> std::unique_ptr<Contender> {
    const Reduction& reduction = shared.reduction;
    return std::make_unique<Prover>(net_, shared, reduction.net().targets.empty() ? nullptr : make(reduction));
  };
  const auto backward = [this](const Reduction& r) { return backward_search(r.net(), r.pairs(), options_, budget_); };
  const auto forward = [this](const Reduction& r) { return forward_search(r.net(), r.pairs(), budget_); };
  const auto by_cases = [this](const Reduction& r) { return case_search(r.net(), budget_); };
  // A place for a sum helps the state equation, but hides from the other arguments where its tokens are.
  const auto multiplied_out = [=, this]() -> std::unique_ptr<Contender> {
    constexpr std::size_t most = 30'000;
    std::optional<Net> net =
        reduced().observing.first == Observer::none ? std::nullopt : observed(net_, Observer::none, most, budget_);
    if (!net) return nullptr;
    multiplied_out_ = std::make_shared<Reduced>(std::pair(Observer::none, *std::move(net)), options_, budget_);
    return prover(*multiplied_out_, backward);
  };
  Lane lane;
  if (options_.backward) lane.push_back({[=, this] { return prover(reduced(), backward); }});
  if (options_.forward) lane.push_back({[=, this] { return prover(reduced(), forward); }});
  if (options_.cases) lane.push_back({[=, this] { return prover(reduced(), by_cases); }, lane.empty() ? 0 : late});
  if (options_.backward && !options_.observer && !net_.conditions.empty()) lane.push_back({multiplied_out, late});
  return lane;
}

Lane Contenders::finders(std::uint64_t seed) {
  Lane lane;
  const auto add = [&](auto make) {
    lane.push_back({[this, make]() -> std::unique_ptr<Contender> {
      return std::make_unique<Finder>(net_, query_, simplified(), make(simplified()), has_no_run_);
    }});
  };
  if (options_.walks) add([=](const WordNet& net) { return std::make_unique<Walks>(net, std::vector{false}, seed); });
  if (options_.planned) add([=](const WordNet& net) { return best_first_search(net, {.plans = true}, seed); });
  if (options_.stubborn)
    add([=](const WordNet& net) { return best_first_search(net, {.plans = false, .stubborn = true}, seed); });
  return lane;
}

std::vector<Lane> Contenders::lanes() {
  std::vector<Lane> lanes{provers(), finders(0)};
  std::erase_if(lanes, [](const Lane& lane) { return lane.empty(); });
  if (options_.threads < 2 && lanes.size() == 2) {
    // The cheap searches go first, since the reduction for the others cannot be cut into slices.
    lanes.back().insert(lanes.back().end(), lanes.front().begin(), lanes.front().end());
    lanes.erase(lanes.begin());
  }
  while (lanes.size() < options_.threads) {
    const auto longest = std::ranges::max_element(lanes, {}, &Lane::size);
    if (longest == lanes.end() || longest->size() == 1) break;
    Lane apart{std::move(longest->back())};
    longest->pop_back();
    lanes.push_back(std::move(apart));
  }
  // Further threads walk, which takes little memory.
  while (lanes.size() < options_.threads && options_.walks) lanes.push_back({finders(lanes.size()).front()});
  return lanes;
}

}  // namespace ergon
