// The operations on the hash table in `handle`.

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <utility>

#include "addon/hash_container.hpp"
#include "addon/key_batch.hpp"
#include "addon/wire.hpp"
#include "core/btree/nodes.hpp"

namespace nc::addon {
namespace {

using hash::kNowhere;
using hash::Position;
using hash::Rank;
using hash::Table;

NC_ALWAYS_INLINE HashContainer& operandHash(const Context& context) {
  return context.handles.get<HashContainer>(context.mailbox.handle);
}

Word operandSerial(const Context& context) {
  const double serial = context.mailbox.key;
  require(serial >= 0 && serial <= 0x1p53);
  return static_cast<Word>(serial);
}

/// The `count` ranks from `rank`.
std::pair<Rank, Rank> operandRanks(const Context& context, const Table& table) {
  const Rank from = context.mailbox.rank;
  const Rank count = context.mailbox.count;
  require(from <= table.size() && count <= table.size() - from);
  return {from, count};
}

/// Makes an empty table with rows of `count` cells and serials from `key`, and puts it in `handle`.
Status create(Context& context) {
  const std::uint32_t width = context.mailbox.count;
  const bool hasValues = (context.mailbox.flags & flag::kHasValues) != 0;
  require(width < btree::kMaxWidth && (width > 0 || !hasValues));
  context.mailbox.handle = context.handles.add(
      std::make_unique<HashContainer>(context, width, hasValues, operandSerial(context)));
  return Status::yes;
}

Status assign(Context& context) {
  Table& table = operandHash(context).table;
  const Table& source = context.handles.get<HashContainer>(context.mailbox.other).table;
  require(table.width() == source.width());
  table.assign(source);
  return Status::yes;
}

/// Makes room for `count` elements.
Status reserve(Context& context) {
  operandHash(context).table.reserve(context.mailbox.count);
  return Status::yes;
}

Status get(Context& context) {
  const HashContainer& container = operandHash(context);
  const Table& table = container.table;
  const Key key = operandKey(context);
  const Word* const row = table.find(key, table.hashOf(key));
  if (row == nullptr) return Status::no;
  if (container.hasValues) context.mailbox.row[0] = *row;
  return Status::yes;
}

Status put(Context& context) {
  HashContainer& container = operandHash(context);
  Table& table = container.table;
  const Key key = storableOperandKey(context);
  Word* const row = context.mailbox.row.data();
  const auto [stored, isNew] = table.insert(key, table.hashOf(key), row);
  if (isNew || !container.hasValues) return answer(isNew);
  Word& value = *stored;
  row[0] = (context.mailbox.flags & flag::kOverwrite) != 0 ? std::exchange(value, row[0]) : value;
  return Status::no;
}

Status remove(Context& context) {
  Table& table = operandHash(context).table;
  const Key key = operandKey(context);
  context.mailbox.row[table.width()] = 0;  // where the serial would be, no stale slot may stay
  return answer(table.erase(key, table.hashOf(key), context.mailbox.row.data()));
}

Status erase(Context& context) {
  Table& table = operandHash(context).table;
  const auto [from, count] = operandRanks(context, table);
  table.eraseRanks(from, from + count);
  return Status::yes;
}

/// Calls `use(i, position)` for `count` elements from `first`, while it returns true.
template <class Use>
NC_ALWAYS_INLINE unsigned walk(const Table& table, Position first, unsigned count, Use use) {
  unsigned done = 0;
  for (Position at = first; done < count; at = table.after(at)) {
    const bool goesOn = use(done++, at);
    if (!goesOn || done == count) break;
  }
  return done;
}

NC_ALWAYS_INLINE void copyRowOut(const Table& table, Position at, Window& window, std::size_t i) {
  const unsigned width = table.width();
  Word* const out = &window.rows[i * (width + 1)];
  btree::copyRow(out, table.row(at), width);
  out[width] =
      std::bit_cast<Word>(static_cast<double>(static_cast<std::int64_t>(table.serial(at))));
}

/// Fills `window` with up to `limit` elements, and sets `start`, `count` and `keyForm`.
void fillWindow(Context& context, const Table& table, Rank rank, Position first, unsigned limit) {
  Window& window = operandWindow(context);
  const bool asCells = table.kind() == KeyTag::number;
  context.mailbox.start = rank;
  context.mailbox.keyForm = static_cast<std::uint32_t>(asCells ? KeyForm::number : KeyForm::wire);
  if (asCells) {
    context.mailbox.count = walk(table, first, limit, [&](unsigned i, Position at) {
      window.keys[i] = std::bit_cast<Word>(wordToNumber(table.key(at).word()));
      copyRowOut(table, at, window, i);
      return true;
    });
    return;
  }
  WireWriter wire(context);
  std::size_t written = 0;
  context.mailbox.count = walk(table, first, limit, [&](unsigned i, Position at) {
    Key::Spelling spelling;
    const Key key = table.key(at);
    const Bytes bytes = key.bytes(spelling);
    wire.write(bytes);
    copyRowOut(table, at, window, i);
    return (written += bytes.size()) < kBatchKeyBytes;
  });
}

/// How many of the `limit` elements before `rank` one window is sure to hold.
unsigned fittingBefore(const Table& table, Rank rank, unsigned limit) {
  Table::Iterator at(table, table.positionOf(rank));
  std::size_t bytes = 0;
  for (unsigned count = 0; count < limit; ++count) {
    Key::Spelling spelling;
    bytes += (*--at).key.bytes(spelling).size();
    if (count > 0 && bytes >= kBatchKeyBytes) return count;
  }
  return limit;
}

Status read(Context& context) {
  const Table& table = operandHash(context).table;
  Rank rank = context.mailbox.rank;
  require(rank <= table.size());
  const bool backward = (context.mailbox.flags & flag::kBackward) != 0;
  unsigned count = std::min(
      {Rank{context.mailbox.count}, backward ? rank : table.size() - rank, Rank{kWindowSize}});
  if (backward) {
    count = fittingBefore(table, rank, count);
    rank -= count;
  }
  fillWindow(context, table, rank, table.positionOf(rank), count);
  return Status::yes;
}

/// Is the key there? Puts its rank, or else the size, in `rank`, and its element in a window.
Status seek(Context& context) {
  const Table& table = operandHash(context).table;
  const Key key = operandKey(context);
  const Position position = table.locate(key, table.hashOf(key));
  const bool found = position != kNowhere;
  const Rank rank = found ? table.rankOf(position) : table.size();
  context.mailbox.rank = rank;
  fillWindow(context, table, rank, position, found ? 1 : 0);
  return answer(found);
}

/// Puts the lower bound of the serial in `key` in `rank`. Is that serial there?
Status seekSerial(Context& context) {
  const Table& table = operandHash(context).table;
  const Word serial = operandSerial(context);
  const Rank rank = table.rankOfSerial(serial);
  context.mailbox.rank = rank;
  return answer(rank < table.size() && table.serial(table.positionOf(rank)) == serial);
}

Status readRows(Context& context) {
  const Table& table = operandHash(context).table;
  Window& window = operandWindow(context);
  const auto [from, count] = operandRanks(context, table);
  require(count <= kWindowSize);
  walk(table, table.positionOf(from), count, [&](unsigned i, Position at) {
    copyRowOut(table, at, window, i);
    return true;
  });
  return Status::yes;
}

Status writeRows(Context& context) {
  const Table& table = operandHash(context).table;
  const Window& window = operandWindow(context);
  const auto [from, count] = operandRanks(context, table);
  const std::size_t start = context.mailbox.start;
  require(start + count <= kWindowSize);
  walk(table, table.positionOf(from), count, [&](unsigned i, Position at) {
    btree::copyRow(table.row(at), &window.rows[(start + i) * (table.width() + 1)], table.width());
    return true;
  });
  return Status::yes;
}

/// Calls `use(keyAt)`, with a function that is as simple as the keys allow.
template <class Use>
void withKeys(const KeyBatch& keys, Use use) {
  const Word* const words = keys.words().data();
  if (keys.kind() == KeyTag::number) {
    use([words](std::size_t i) NC_INLINE_LAMBDA { return Key(KeyTag::number, words[i]); });
  } else {
    use([&keys](std::size_t i) NC_INLINE_LAMBDA { return keys[i]; });
  }
}

Status getMany(Context& context) {
  const HashContainer& container = operandHash(context);
  const Table& table = container.table;
  const KeyBatch& keys = operandBatch(context).keys;
  require(keys.size() <= kChunkSize);
  const auto found = [&](std::size_t i, const Key& key, Word hash) NC_INLINE_LAMBDA {
    putAnswer(context.mailbox, i, table.find(key, hash), container.hasValues);
  };
  withKeys(keys, [&](auto keyAt) { table.forEachWarmed(keys.size(), keyAt, found); });
  return Status::yes;
}

Status putMany(Context& context) {
  HashContainer& container = operandHash(context);
  Table& table = container.table;
  RowBatch& batch = operandBatch(context);
  require(batch.width == table.width());
  Fold fold(batch.width, container.hasValues, context.mailbox.flags);
  // The value that each row met, in case a later row fails.
  const Scratch<Word> met(container.hasValues ? batch.keys.size() : 0);
  std::size_t applied = 0;
  const auto apply = [&](std::size_t i, Table::Insertion insertion) NC_INLINE_LAMBDA {
    Word* const row = insertion.row;
    if (i < met.size()) met[applied++] = row[0];
    if (insertion.isNew) {
      fold.start(row);
    } else {
      fold.add(row, batch.row(i));
    }
  };
  try {
    withKeys(batch.keys, [&](auto keyAt) {
      table.insertEach(batch.keys.size(), keyAt, batch.rows.data(), apply);
    });
  } catch (...) {
    while (applied-- != 0) {
      const Key key = batch.keys[applied];
      if (Word* const row = table.find(key, table.hashOf(key))) *row = met[applied];
    }
    throw;
  }
  batch.rows = std::move(fold.dropped);
  context.mailbox.count = table.size();
  return Status::yes;
}

Status removeMany(Context& context) {
  Table& table = operandHash(context).table;
  const RowBatch& batch = operandBatch(context);
  require(batch.width == table.width());
  const auto eraseOne = [&](std::size_t i, const Key& key, Word hash)
                            NC_INLINE_LAMBDA { table.erase(key, hash, batch.row(i)); };
  withKeys(batch.keys,
           [&](auto keyAt) { table.forEachWarmed(batch.keys.size(), keyAt, eraseOne); });
  context.mailbox.count = table.size();
  return Status::yes;
}

constexpr std::array kOperations{
    Operation{"hashCreate", create, Operation::Argument::owner},
    Operation{"hashAssign", assign},
    Operation{"hashReserve", reserve},
    Operation{"hashGet", get},
    Operation{"hashPut", put},
    Operation{"hashRemove", remove},
    Operation{"hashErase", erase},
    Operation{"hashRead", read},
    Operation{"hashSeek", seek},
    Operation{"hashSeekSerial", seekSerial},
    Operation{"hashReadRows", readRows},
    Operation{"hashWriteRows", writeRows},
    Operation{"hashGetMany", getMany},
    Operation{"hashPutMany", putMany},
    Operation{"hashRemoveMany", removeMany},
};

}  // namespace

std::span<const Operation> hashOperations() { return kOperations; }

}  // namespace nc::addon
