#include "core/hash/table.hpp"

#include <new>
#include <stdexcept>
#include <utility>

#include "core/assert.hpp"

namespace nc::hash {
namespace {

constexpr std::size_t kFixedKeyBytes = sizeof(Key::Spelling);
constexpr std::size_t kBucketWords = sizeof(Bucket) / sizeof(Word);

void checkSize(std::size_t count) {
  if (count > kMaxSize) throw std::length_error("Too many elements for a table");
}

}  // namespace

Table::Table(Heap& heap, const Hasher& hasher, unsigned width, Word firstSerial)
    : hasher_(&hasher),
      stride_(static_cast<std::uint8_t>(width + 1)),
      firstFreshSerial_(firstSerial),
      text_(heap),
      block_(heap) {
  NC_ASSERT(width < UINT8_MAX);
}

void Table::assign(const Table& other) {
  Table copy(block_.heap(), *hasher_, other.width());
  copy.kind_ = other.kind_;
  copy.allocate(other.size_ + other.size_ / 8,
                other.size_ == other.used_ ? other.settled_ : other.size_);
  if (other.liveText_ != 0) copy.growText(other.liveText_);
  copy.copyElements(other);
  swap(copy);
}

Lane Table::laneOfBytes(Bytes wanted, Word hash) const {
  return index_.find(hash, [&](Lane lane) NC_INLINE_LAMBDA {
    const Bytes stored = bytesIn(lane);
    return stored.size() == wanted.size() &&
           compareSameSize(stored.data(), wanted.data(), wanted.size()) == 0;
  });
}

void Table::prefetchBytes(Word hash) const {
  if (size_ == 0) return;
  const Lane lane = index_.find(hash, [](Lane /*lane*/) { return true; });
  if (lane == kNoLane) return;
  const Bytes bytes = bytesIn(lane);
  prefetch(bytes.data());
  prefetch(bytes.data(), bytes.size() - 1);
}

void Table::eraseRanks(Rank from, Rank to) noexcept {
  if (from >= to) return;
  NC_ASSERT(to <= size_);
  Position position = positionOf(from);
  for (Rank left = to - from;; position = after(position)) {
    vacate(laneAt(position), position);
    if (--left == 0) break;
  }
  if (isSparse()) shrink();
}

void Table::reserve(std::size_t count) {
  checkSize(count);
  if (count > size_ + (capacity_ - used_)) {
    rebuild(std::max(count, std::size_t{size_} + size_ / 2), kind_, 0);
  }
  reserved_ = std::max(reserved_, static_cast<Rank>(count));
}

Rank Table::rankOfSerial(Word wanted) const {
  if (wanted >= firstFreshSerial_) {
    const Word fresh = std::min<Word>(wanted - firstFreshSerial_, used_ - settled_);
    return rankOf(static_cast<Position>(settled_ + fresh));
  }
  return rankOf(
      static_cast<Position>(std::lower_bound(serials_, serials_ + settled_, wanted) - serials_));
}

void Table::shrink() noexcept {
  try {
    rebuild(2 * std::size_t{size_}, kind_, 0);
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): it only stays larger
  }
}

Word Table::admit(const Key& key) {
  checkSize(std::size_t{size_} + 1);
  Key::Spelling spelling;
  const Bytes bytes = key.bytes(spelling);
  const bool asWord = isFixed(key.tag()) && (key.tag() == kind_ || size_ == 0);
  const KeyTag kind = asWord ? key.tag() : KeyTag::bytes;
  const bool textIsFull = !asWord && text_.size() - usedText_ < bytes.size();
  // A few large keys can come and go many times before the array fills.
  const bool textIsStale = textIsFull && usedText_ > 2 * liveText_ + capacity_ * sizeof(Word);

  if (used_ == capacity_ || textIsStale || (kind != kind_ && used_ != 0)) {
    // Under churn the table settles at half as large again as its contents.
    const std::size_t spare = size_ > used_ - used_ / 4 ? size_ : size_ / 2;
    rebuild(size_ + spare + 1, kind, asWord ? 0 : bytes.size());
  } else if (textIsFull) {
    growText(bytes.size());
  }
  kind_ = kind;
  return asWord ? key.word() : appendText(bytes);
}

Word Table::appendText(Bytes bytes) {
  const std::size_t size = bytes.size();
  NC_ASSERT(size >> kSizeBits == 0 && size <= text_.size() - usedText_);
  copyShort(text_.data() + usedText_, bytes.data(), size);
  liveText_ += size;
  return std::exchange(usedText_, usedText_ + size) << kSizeBits | size;
}

void Table::growText(std::size_t extra) {
  NC_ASSERT(liveText_ <= usedText_ && usedText_ <= text_.size());
  HeapArray<std::uint8_t> grown(text_.heap(), Heap::usableSize(2 * usedText_ + extra));
  std::copy_n(text_.data(), usedText_, grown.data());
  text_.swap(grown);
}

void Table::rebuild(std::size_t capacity, KeyTag kind, std::size_t extraText) {
  Table next(block_.heap(), *hasher_, width());
  next.kind_ = kind;
  next.reserved_ = reserved_;
  next.allocate(std::max<std::size_t>(capacity, reserved_), size_ == used_ ? settled_ : size_);
  const std::size_t text = holdsWords() ? size_ * kFixedKeyBytes : liveText_;
  if (!next.holdsWords()) next.growText(2 * text + extraText);
  next.copyElements(*this);
  swap(next);
}

void Table::allocate(std::size_t capacity, Rank settled) {
  const std::size_t buckets =
      (std::clamp<std::size_t>(capacity, 1, kMaxSize) - 1) / Index::kLoad + 1;
  capacity = std::min(buckets * Index::kLoad, kMaxSize);
  const std::size_t zeroed = buckets * kBucketWords + Gaps::wordsFor(capacity);
  const std::size_t beforeOrder = zeroed + settled;
  const std::size_t orderEnd = beforeOrder + capacity * kLaneBytes / sizeof(Word);
  const std::size_t beforeEntries = (orderEnd / kBucketWords + 1) * kBucketWords;  // a cache line
  HeapArray<Word> block(block_.heap(), beforeEntries + buckets * Bucket::kLanes * stride_);
  if (!Heap::comesZeroed(block.size() * sizeof(Word))) std::fill_n(block.data(), zeroed, 0);
  block_.swap(block);
  index_ = Index(reinterpret_cast<Bucket*>(block_.data()), buckets);
  gaps_ = Gaps(block_.data() + buckets * kBucketWords, capacity);
  serials_ = block_.data() + zeroed;
  order_ = reinterpret_cast<std::uint8_t*>(block_.data() + beforeOrder);
  entries_ = block_.data() + beforeEntries;
  capacity_ = static_cast<Position>(capacity);
  settled_ = settled;
}

void Table::copyElements(const Table& from) {
  NC_ASSERT(used_ == 0 && stride_ == from.stride_);
  NC_ASSERT(settled_ <= from.size_ && from.size_ <= capacity_);
  size_ = used_ = from.size_;
  const bool hadGaps = from.size_ != from.used_;
  firstFreshSerial_ = from.serial(hadGaps ? from.used_ : from.settled_);
  if (hadGaps || !holdsWords()) return copyInOrder(from);
  std::copy_n(from.serials_, settled_, serials_);
  // Going by lane reads the old table, and writes the new one, from end to end.
  from.index_.forEach([&](Lane lane, Position position) NC_INLINE_LAMBDA {
    const Word* const source = from.entry(lane);
    place(hasher_->ofWord(*source), position, *source, source + 1);
  });
}

void Table::copyInOrder(const Table& from) {
  struct Pending {
    Word hash;
    Word keyWord;
    const Word* cells;
  };
  std::array<Pending, kLag> pending;
  Position source = from.positionOf(0);
  for (std::size_t i = 0; i < size_ + kLag; ++i) {
    Pending& next = pending[i % kLag];
    if (i >= kLag) place(next.hash, static_cast<Position>(i - kLag), next.keyWord, next.cells);
    if (i >= size_) continue;
    const Key key = from.key(source);
    Key::Spelling spelling;
    next = {hashOf(key), holdsWords() ? key.word() : appendText(key.bytes(spelling)),
            from.row(source)};
    if (i < settled_) serials_[i] = from.serial(source);
    source = from.after(source);
  }
  // The gaps account for all that was erased, and so does the count of live text.
  NC_ASSERT(source == from.used_);
  NC_ASSERT(from.holdsWords() || liveText_ == from.liveText_);
}

void Table::swap(Table& other) noexcept {
  std::swap(index_, other.index_);
  std::swap(entries_, other.entries_);
  std::swap(size_, other.size_);
  std::swap(used_, other.used_);
  std::swap(capacity_, other.capacity_);
  std::swap(stride_, other.stride_);
  std::swap(kind_, other.kind_);
  std::swap(order_, other.order_);
  std::swap(settled_, other.settled_);
  std::swap(serials_, other.serials_);
  std::swap(firstFreshSerial_, other.firstFreshSerial_);
  std::swap(gaps_, other.gaps_);
  std::swap(reserved_, other.reserved_);
  std::swap(usedText_, other.usedText_);
  std::swap(liveText_, other.liveText_);
  text_.swap(other.text_);
  block_.swap(other.block_);
}

}  // namespace nc::hash
