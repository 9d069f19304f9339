#include "formats/answer/reply_text.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/net_text.hpp"

namespace ergon {
namespace {

using Replies = std::span<const Reply>;

std::size_t how_many(Replies replies, Verdict verdict) {
  return static_cast<std::size_t>(std::ranges::count(replies, verdict, &Reply::verdict));
}

std::vector<std::string> names_with(Verdict verdict, const Questionnaire& asked, Replies replies) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < replies.size(); ++i) {
    if (replies[i].verdict == verdict) names.push_back(asked.items[i].name);
  }
  return names;
}

/// What the bounds of all places say together, as far as they are known.
struct Boundedness {
  explicit Boundedness(Replies replies) {
    for (const Reply& reply : replies) most = std::max(most, reply.most.value_or(0));
    is_exact = how_many(replies, Verdict::unknown) == 0;
    if (is_exact || replies.front().is_in_safe_net) bounded = safe = Verdict::yes;
    if (how_many(replies, Verdict::no) > 0) bounded = safe = Verdict::no;
    if (most > 1) safe = Verdict::no;
  }

  Verdict bounded = Verdict::unknown;
  Verdict safe = Verdict::unknown;
  Rational most;
  bool is_exact = false;  ///< Every bound is known.
};

std::string sentence_about_unknown(const Reply& reply) {
  return "Unknown: " + reply.reason + "." +
         (reply.most ? " The bound is at least " + to_string(*reply.most) + "." : "");
}

void write_run(std::ostream& out, const NamedNet& net, const Reply& reply) {
  write_witness(out, net, reply.witness.value());
  if (reply.is_unbounded) out << "\nWith longer repeats, this run gives as many tokens as one likes.\n";
}

void write_sum(std::ostream& out, const std::string& places, const Reply& reply) {
  if (reply.verdict == Verdict::unknown) {
    out << sentence_about_unknown(reply) << '\n';
  } else {
    out << (reply.is_unbounded ? "No" : "Yes") << ": the bound of " << visible(places) << " is "
        << reply.bound().value() << ".\n";
  }
}

void write_places(std::ostream& out, const Questionnaire& asked, Replies replies) {
  const Boundedness net(replies);
  if (const Answer summary = summary_of(asked, replies); summary.verdict == Verdict::unknown) {
    out << "Unknown: " << summary.reason << '.';
    if (net.safe == Verdict::yes) out << " The net is bounded and safe.";
    if (net.safe == Verdict::no)
      out << (net.bounded == Verdict::no ? " The net is neither bounded nor safe." : " The net is not safe.");
  } else if (net.bounded == Verdict::no) {
    out << "No: the net is neither bounded nor safe.";
  } else if (net.safe == Verdict::no) {
    out << "Yes: the net is bounded, but not safe: a place can hold " << net.most << " tokens.";
  } else {
    out << "Yes: the net is bounded and safe.";
  }
  Table table;
  table.add({"place", "bound"});
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const Reply& reply = replies[i];
    table.add({asked.items[i].name,
               reply.bound().value_or(reply.most ? "unknown, at least " + to_string(*reply.most) : "unknown")});
  }
  table.write(out << "\n\n", "  ");
}

void write_transitions(std::ostream& out, const Questionnaire& asked, Replies replies) {
  const Answer summary = summary_of(asked, replies);
  if (summary.verdict == Verdict::yes) {
    out << "Yes: every transition can fire.\n";
    return;
  }
  out << (summary.verdict == Verdict::no ? "No: " : "Unknown: " + summary.reason + ". At least ")
      << how_many(replies, Verdict::no) << " of " << count_of(replies.size(), "transition") << " can never fire.\n";
  Table table;
  table.add({"transition", "can fire"});
  for (const Verdict verdict : {Verdict::no, Verdict::unknown}) {
    for (const std::string& name : names_with(verdict, asked, replies)) table.add({name, to_string(verdict)});
  }
  table.write(out << '\n', "  ");
}

void add_bound_and_run(Json& object, const Reply& reply) {
  if (const auto bound = reply.bound()) {
    object.set("bound", *bound);
  } else if (reply.most) {
    object.set("bound_at_least", *reply.most);
  }
  if (reply.witness) object.set("witness", to_json(*reply.witness));
}

void add_places(Json& object, const Questionnaire& asked, Replies replies) {
  const Boundedness net(replies);
  const auto bound = bound_of(asked, replies);
  object.set(bound ? "bound" : "bound_at_least", bound.value_or(to_string(net.most)));
  if (net.bounded != Verdict::unknown) object.set("bounded", Json::boolean(net.bounded == Verdict::yes));
  if (net.safe != Verdict::unknown) object.set("safe", Json::boolean(net.safe == Verdict::yes));
  Json known = Json::object();
  Json open = Json::object();
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const auto own = replies[i].bound();
    (own ? known : open).set(asked.items[i].name, own.value_or(to_string(replies[i].most.value_or(0))));
  }
  object.set("places", std::move(known));
  if (how_many(replies, Verdict::unknown) > 0) object.set("places_at_least", std::move(open));
}

}  // namespace

Answer summary_of(const Questionnaire& asked, Replies replies) {
  const auto open = std::ranges::find(replies, Verdict::unknown, &Reply::verdict);
  if (open == replies.end()) return Answer::only(verdict_of(how_many(replies, Verdict::no) == 0));
  if (asked.kind != Questionnaire::Kind::properties) return Answer::unknown(open->reason);
  return Answer::unknown("the answer is missing for " + std::to_string(how_many(replies, Verdict::unknown)) +
                         " of the properties");
}

std::optional<std::string> bound_of(const Questionnaire& asked, Replies replies) {
  if (asked.kind != Questionnaire::Kind::places && asked.kind != Questionnaire::Kind::sum) return std::nullopt;
  const Boundedness net(replies);
  if (net.bounded != Verdict::no && !net.is_exact) return std::nullopt;
  return net.bounded == Verdict::no ? "inf" : to_string(net.most);
}

void write_property(std::ostream& out, const NamedNet& net, const std::string& id, const Reply& reply,
                    bool with_witness) {
  out << visible(id) << ": ";
  if (const auto bound = reply.bound()) {
    out << "The bound is " << *bound << ".\n";
  } else if (reply.verdict == Verdict::unknown) {
    out << sentence_about_unknown(reply) << '\n';
  } else {
    out << (reply.verdict == Verdict::yes ? "Yes: the formula holds.\n" : "No: the formula does not hold.\n");
  }
  if (!with_witness || !reply.witness) return;
  write_run(out, net, reply);
  out << '\n';
}

void add_property(Json& object, const std::string& id, const Reply& reply) {
  object.set("property", id).set("verdict", to_string(reply.verdict));
  if (!reply.reason.empty()) object.set("reason", reply.reason);
  add_bound_and_run(object, reply);
}

void write_replies(std::ostream& out, const NamedNet& net, const Questionnaire& asked, Replies replies,
                   bool with_witnesses) {
  switch (asked.kind) {
    case Questionnaire::Kind::places: return write_places(out, asked, replies);
    case Questionnaire::Kind::transitions: return write_transitions(out, asked, replies);
    case Questionnaire::Kind::sum:
      write_sum(out, asked.items.front().name, replies.front());
      if (with_witnesses && replies.front().witness) write_run(out, net, replies.front());
      return;
    case Questionnaire::Kind::properties: break;
  }
  for (std::size_t i = 0; i < replies.size(); ++i)
    write_property(out, net, asked.items[i].name, replies[i], with_witnesses);
}

void add_replies(Json& object, const Questionnaire& asked, Replies replies) {
  switch (asked.kind) {
    case Questionnaire::Kind::places: return add_places(object, asked, replies);
    case Questionnaire::Kind::sum: return add_bound_and_run(object, replies.front());
    case Questionnaire::Kind::transitions:
      object.set("dead", names_with(Verdict::no, asked, replies));
      if (how_many(replies, Verdict::unknown) > 0)
        object.set("undecided", names_with(Verdict::unknown, asked, replies));
      return;
    case Questionnaire::Kind::properties: break;
  }
  Json all = Json::array();
  for (std::size_t i = 0; i < replies.size(); ++i) {
    Json one = Json::object();
    add_property(one, asked.items[i].name, replies[i]);
    all.push(std::move(one));
  }
  object.set("properties", std::move(all));
}

}  // namespace ergon
