// What the addon needs from the operating system. Failures throw std::system_error.
#pragma once
#include <cstddef>
#include <cstdint>

namespace platform {

// Mappings start at a multiple of this, which lets the kernel map whole huge pages.
constexpr uint64_t kMapAlignment = 2 << 20;

enum class Advice { Sequential, Random, WillNeed, DontNeed, StartWriting };

uint8_t* map(int fd, uint64_t offset, size_t length, bool writable);
void unmap(uint8_t* base, size_t length);
// Hands written pages to the file, so that a later fsync covers them.
void flush(uint8_t* base, size_t length);

// False if the read fails or the file ends first.
bool read(int fd, uint64_t offset, size_t length, uint8_t* out);

// Advice is a hint: it does nothing where the system has no equivalent.
void adviseMapping(uint8_t* base, size_t length, Advice advice);
void adviseHugePages(uint8_t* base, size_t length);
void adviseFile(int fd, uint64_t offset, uint64_t length, Advice advice);

// Runs `work`, and returns false if it touched a page that the file can no longer supply.
// `work` is left by a jump, so it must own nothing that needs a destructor.
bool guarded(void (*work)(void*), void* context);

}  // namespace platform
