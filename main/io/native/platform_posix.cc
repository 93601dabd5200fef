#ifndef _WIN32
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <mutex>
#include <system_error>

#include "platform.h"

namespace platform {
namespace {

thread_local sigjmp_buf* volatile escape = nullptr;
struct sigaction previousAction;

void onBusError(int signal, siginfo_t* info, void* context) {
  if (escape) siglongjmp(*escape, 1);
  // Not ours: pass it to the runtime's own handler, or let it end the process as it would have.
  if (previousAction.sa_flags & SA_SIGINFO) return previousAction.sa_sigaction(signal, info, context);
  sigaction(SIGBUS, &previousAction, nullptr);
  raise(SIGBUS);
}

void installHandler() {
  struct sigaction action = {};
  action.sa_sigaction = onBusError;
  // SA_NODEFER leaves the signal unblocked after the jump, so no call has to save the signal mask.
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigemptyset(&action.sa_mask);
  sigaction(SIGBUS, &action, &previousAction);
}

[[noreturn]] void fail(const char* call) { throw std::system_error(errno, std::generic_category(), call); }

}  // namespace

uint8_t* map(int fd, uint64_t offset, size_t length, bool writable) {
  void* base = mmap(nullptr, length, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED, fd, static_cast<off_t>(offset));
  if (base == MAP_FAILED) fail("mmap");
  return static_cast<uint8_t*>(base);
}

void unmap(uint8_t* base, size_t length) { munmap(base, length); }

void flush(uint8_t* base, size_t length) {
#ifdef __linux__
  const int mode = MS_ASYNC;  // Linux's fsync covers mapped writes by itself.
#else
  const int mode = MS_SYNC;
#endif
  if (msync(base, length, mode) != 0) fail("msync");
}

bool read(int fd, uint64_t offset, size_t length, uint8_t* out) {
  for (size_t done = 0; done < length;) {
    const ssize_t got = pread(fd, out + done, length - done, static_cast<off_t>(offset + done));
    if (got <= 0) return false;
    done += got;
  }
  return true;
}

void adviseMapping(uint8_t* base, size_t length, Advice advice) {
  if (advice == Advice::Random) madvise(base, length, MADV_RANDOM);
  if (advice == Advice::Sequential) madvise(base, length, MADV_SEQUENTIAL);
  // What is not cached is then read in huge pages, which are far cheaper to fill and to map.
  if (advice == Advice::Sequential) adviseHugePages(base, length);
}

void adviseHugePages([[maybe_unused]] uint8_t* base, [[maybe_unused]] size_t length) {
#ifdef MADV_HUGEPAGE
  madvise(base, length, MADV_HUGEPAGE);
#endif
}

void adviseFile([[maybe_unused]] int fd, [[maybe_unused]] uint64_t offset, [[maybe_unused]] uint64_t length,
                [[maybe_unused]] Advice advice) {
#if defined(__linux__)
  if (advice == Advice::Sequential) posix_fadvise(fd, offset, length, POSIX_FADV_SEQUENTIAL);
  if (advice == Advice::WillNeed) posix_fadvise(fd, offset, length, POSIX_FADV_WILLNEED);
  if (advice == Advice::DontNeed) posix_fadvise(fd, offset, length, POSIX_FADV_DONTNEED);
  if (advice == Advice::StartWriting) sync_file_range(fd, offset, length, SYNC_FILE_RANGE_WRITE);
#elif defined(__APPLE__)
  radvisory range = {static_cast<off_t>(offset), static_cast<int>(length)};
  if (advice == Advice::WillNeed) fcntl(fd, F_RDADVISE, &range);
#endif
}

bool guarded(void (*work)(void*), void* context) {
  static std::once_flag installed;
  std::call_once(installed, installHandler);
  sigjmp_buf here;
  if (sigsetjmp(here, 0) != 0) {
    escape = nullptr;
    return false;
  }
  escape = &here;
  std::atomic_signal_fence(std::memory_order_seq_cst);
  work(context);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  escape = nullptr;
  return true;
}

}  // namespace platform
#endif
