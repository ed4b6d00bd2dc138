#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <new>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "core/memory/evacuation.hpp"
#include "core/sequence/priority_queue.hpp"

namespace nc::sequence {
namespace {

using Ticket = PriorityQueue::Ticket;

/// Element `n` has that for its cell, and `n + 1` for its serial.
std::vector<Ticket> insertAll(PriorityQueue& queue, Word count) {
  std::vector<Ticket> tickets;
  tickets.reserve(count);
  for (Word n = 0; n < count; ++n) {
    tickets.push_back(queue.insert({-static_cast<double>(n), n + 1, n}));
  }
  return tickets;
}

void expectFound(const PriorityQueue& queue, const std::vector<Ticket>& tickets, Word every) {
  for (Word n = 0; n < tickets.size(); ++n) {
    const std::size_t index = queue.find(tickets[n]);
    ASSERT_EQ(index != queue.size(), n % every == 0);
    if (index == queue.size()) continue;
    EXPECT_EQ(queue[index].cell, n);
  }
}

TEST(Tickets, AgreeWithAnOrderedMap) {
  struct Held {
    Ticket ticket;
    double priority;
  };
  test::Random random;
  Heap heap;
  PriorityQueue queue(heap);
  std::map<std::pair<double, Word>, Word> model;
  std::vector<Held> held;
  for (Word step = 1; step < 40000; ++step) {
    const double priority =
        random.oneIn(9) ? std::numeric_limits<double>::infinity() : random.below(40);
    if (model.empty() || random.below(10) < (step % 8000 < 3000 ? 7U : 1U)) {
      if (step < 50 || random.oneIn(4)) {
        queue.push({priority, step, ~step});
      } else {
        held.push_back({queue.insert({priority, step, ~step}), priority});
      }
      model[{priority, step}] = ~step;
    } else if (held.empty() || random.oneIn(2)) {
      ASSERT_EQ(queue.pop().cell, model.begin()->second);
      model.erase(model.begin());
    } else {
      Held& chosen = held[random.below(held.size())];
      const std::size_t index = queue.find(chosen.ticket);
      const auto node = model.extract({chosen.priority, chosen.ticket.serial});
      ASSERT_EQ(index == queue.size(), node.empty());
      if (node.empty()) {
        chosen = held.back();
        held.pop_back();
      } else if (random.oneIn(2)) {
        ASSERT_EQ(queue.erase(index).cell, node.mapped());
      } else {
        chosen = {queue.update(index, priority, step), priority};
        model[{priority, step}] = node.mapped();
      }
    }
    if (random.oneIn(300)) queue.sort();
    if (random.oneIn(100)) queue.shrinkTo(queue.size() + random.below(20));
    if (random.oneIn(1500)) {
      queue.eraseIf([](const auto& element) { return element.serial % 7 != 0; });
      std::erase_if(model, [](const auto& entry) { return entry.first.second % 7 != 0; });
    }
    ASSERT_EQ(queue.size(), model.size());
  }
}

TEST(Tickets, SurviveRenumberingAndEvacuation) {
  Heap heap;
  PriorityQueue queue(heap);
  const std::vector<Ticket> tickets = insertAll(queue, 4000);
  for (const Word every : {10, 100}) {
    const std::size_t before = queue.memoryUsage();
    queue.eraseIf([every](const auto& element) { return element.cell % every != 0; });
    queue.shrinkTo(queue.size());
    EXPECT_LT(queue.memoryUsage(), before / 6);
    {
      Evacuation evacuation(heap);
      queue.evacuate(evacuation);
    }
    expectFound(queue, tickets, every);
  }
}

TEST(Tickets, FindNothingInACopyOrWhenMadeUp) {
  Heap heap;
  PriorityQueue queue(heap);
  EXPECT_EQ(queue.find({1, 1}), 0U);
  const std::vector<Ticket> tickets = insertAll(queue, 20);
  queue.push({0, 99, 0});
  const PriorityQueue copy(queue);
  for (const Ticket ticket : tickets) EXPECT_EQ(copy.find(ticket), copy.size());
  queue.pop();
  for (const std::uint32_t number : {0U, 1U, 20U, 21U, UINT32_MAX}) {
    for (const Word serial : {0, 20, 99}) EXPECT_EQ(queue.find({number, serial}), queue.size());
  }
}

TEST(Tickets, StayWholeWithoutMemory) {
  for (unsigned failing = 1; failing <= 12; ++failing) {
    Heap heap;
    PriorityQueue queue(heap);
    std::vector<Ticket> tickets;
    heap.failAllocation(failing);
    const auto fill = [&] {
      for (Word n = 0; n < 200; ++n) tickets.push_back(queue.insert({0, n + 1, n}));
    };
    EXPECT_THROW(fill(), std::bad_alloc);
    EXPECT_EQ(heap.bytesInUse(), queue.memoryUsage());
    EXPECT_EQ(queue.size(), tickets.size());
    expectFound(queue, tickets, 1);
  }
}

TEST(Tickets, StayWholeWhenShrinkingFails) {
  for (unsigned failing = 1; failing <= 5; ++failing) {
    Heap heap;
    PriorityQueue queue(heap);
    const std::vector<Ticket> tickets = insertAll(queue, 500);
    queue.eraseIf([](const auto& element) { return element.cell % 10 != 0; });
    heap.failAllocation(failing);
    EXPECT_THROW(queue.shrinkTo(queue.size()), std::bad_alloc);
    EXPECT_EQ(heap.bytesInUse(), queue.memoryUsage());
    expectFound(queue, tickets, 10);
  }
}

}  // namespace
}  // namespace nc::sequence
