#include "core/keys/key_batch.hpp"

#include <algorithm>
#include <utility>

namespace nc {

void KeyBatch::push(const Key& key) {
  if (size() == 0) kind_ = nc::isFixed(key.tag()) ? key.tag() : KeyTag::bytes;
  if (key.tag() != kind_) spellOut();
  words_.push(isFixed() ? key.word() : store(key));
}

void KeyBatch::spellOut() {
  if (!isFixed()) return;
  Buffer<Word> addresses;
  addresses.prepare(words_.capacity());
  for (const Word word : words_.items()) addresses.push(store(Key(kind_, word)));
  words_ = std::move(addresses);
  kind_ = KeyTag::bytes;
}

void KeyBatch::clear() {
  words_.truncate(0);
  if (!blocks_.empty()) blocks_.erase_after(blocks_.begin(), blocks_.end());
  blockUsed_ = 0;
}

Word KeyBatch::store(const Key& key) {
  Key::Spelling spelling;
  const Bytes bytes = key.bytes(spelling);
  const std::size_t needed = sizeof(Length) + bytes.size();
  const std::size_t blockSize = blocks_.empty() ? 0 : blocks_.front().size();
  if (blockSize - blockUsed_ < needed) {
    const std::size_t grown = std::clamp(4 * blockSize, std::size_t{2048}, kHugePageBytes);
    blocks_.emplace_front(std::max(grown, needed));
    blockUsed_ = 0;
  }
  std::uint8_t* record = blocks_.front().data() + std::exchange(blockUsed_, blockUsed_ + needed);
  storeUnaligned(record, static_cast<Length>(bytes.size()));
  copyShort(record + sizeof(Length), bytes.data(), bytes.size());
  return reinterpret_cast<Word>(record);
}

}  // namespace nc
