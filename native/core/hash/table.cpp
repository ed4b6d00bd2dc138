#include "core/hash/table.hpp"

#include <new>
#include <stdexcept>
#include <utility>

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
      block_(heap) {}

void Table::assign(const Table& other) {
  Table copy(block_.heap(), *hasher_, other.width());
  copy.kind_ = other.kind_;
  copy.allocate(other.size_ + other.size_ / 8,
                other.size_ == other.used_ ? other.settled_ : other.size_);
  if (other.liveText_ != 0) copy.growText(other.liveText_);
  copy.copyElements(other);
  swap(copy);
}

Index::Place Table::placeOfBytes(Bytes wanted, Word hash) const {
  return index_.find(hash, [&](Position at) NC_INLINE_LAMBDA {
    prefetchBytes(at);
    const Bytes stored = bytesAt(at);
    return stored.size() == wanted.size() &&
           compareSameSize(stored.data(), wanted.data(), wanted.size()) == 0;
  });
}

void Table::eraseRanks(Rank from, Rank to) noexcept {
  if (from >= to) return;
  Position position = positionOf(from);
  for (Rank left = to - from;; position = after(position)) {
    vacate(index_.find(hashOf(key(position)), [position](Position at) { return at == position; }));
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
  const auto size = static_cast<std::uint32_t>(bytes.size());
  commonKeySize_ = usedText_ == 0 || size == commonKeySize_ ? size : 0;
  copyShort(text_.data() + usedText_, bytes.data(), size);
  liveText_ += size;
  return std::exchange(usedText_, usedText_ + size) << kSizeBits | size;
}

void Table::growText(std::size_t extra) {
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
  // At an even offset, a key and one value never straddle two cache lines.
  const std::size_t beforeEntries = (zeroed + settled + 1) / 2 * 2;
  HeapArray<Word> block(block_.heap(), beforeEntries + capacity * stride_);
  if (!Heap::comesZeroed(block.size() * sizeof(Word))) std::fill_n(block.data(), zeroed, 0);
  block_.swap(block);
  index_ = Index(reinterpret_cast<Bucket*>(block_.data()), buckets);
  gaps_ = Gaps(block_.data() + buckets * kBucketWords, capacity);
  serials_ = block_.data() + zeroed;
  entries_ = block_.data() + beforeEntries;
  capacity_ = static_cast<Position>(capacity);
  settled_ = settled;
}

void Table::copyElements(const Table& from) {
  size_ = used_ = from.size_;
  const bool hadGaps = from.size_ != from.used_;
  firstFreshSerial_ = from.serial(hadGaps ? from.used_ : from.settled_);
  if (holdsWords() && !hadGaps) {
    std::copy_n(from.entries_, std::size_t{size_} * stride_, entries_);
    std::copy_n(from.serials_, settled_, serials_);
  } else {
    Position source = from.positionOf(0);
    for (Position at = 0; at < size_; ++at, source = from.after(source)) {
      Key::Spelling spelling;
      *entry(at) =
          holdsWords() ? *from.entry(source) : appendText(from.key(source).bytes(spelling));
      copyRow(row(at), from.row(source));
      if (at < settled_) serials_[at] = from.serial(source);
    }
  }
  indexElements();
}

void Table::indexElements() {
  constexpr std::size_t kLag = 32;
  std::array<Word, kLag> hashes;
  Index index = index_;  // a local one, which writing a tag cannot be taken to change
  for (std::size_t i = 0, count = size_; i < count + kLag; ++i) {
    Word& hash = hashes[i % kLag];
    if (i >= kLag) index.insert(hash, static_cast<Position>(i - kLag));
    if (i < count) index.prefetchHome(hash = hashOf(key(static_cast<Position>(i))));
  }
}

void Table::swap(Table& other) noexcept {
  std::swap(index_, other.index_);
  std::swap(entries_, other.entries_);
  std::swap(size_, other.size_);
  std::swap(used_, other.used_);
  std::swap(capacity_, other.capacity_);
  std::swap(stride_, other.stride_);
  std::swap(kind_, other.kind_);
  std::swap(commonKeySize_, other.commonKeySize_);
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
