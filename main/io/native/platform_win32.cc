#ifdef _WIN32
#include <windows.h>

#include <mutex>
#include <system_error>

#include "platform.h"

// Descriptors belong to Node's C runtime, not the addon's, so only libuv can translate one.
extern "C" __declspec(dllimport) HANDLE uv_get_osfhandle(int fd);

namespace platform {
namespace {

[[noreturn]] void fail(DWORD code, const char* call) {
  throw std::system_error(static_cast<int>(code), std::system_category(), call);
}

}  // namespace

uint8_t* map(int fd, uint64_t offset, size_t length, bool writable) {
  HANDLE section = CreateFileMappingW(uv_get_osfhandle(fd), nullptr, writable ? PAGE_READWRITE : PAGE_READONLY, 0, 0, nullptr);
  if (!section) fail(GetLastError(), "CreateFileMapping");
  void* base = MapViewOfFile(section, writable ? FILE_MAP_WRITE : FILE_MAP_READ, static_cast<DWORD>(offset >> 32),
                             static_cast<DWORD>(offset), length);
  const DWORD code = GetLastError();
  CloseHandle(section);  // The view keeps the section alive.
  if (!base) fail(code, "MapViewOfFile");
  return static_cast<uint8_t*>(base);
}

void unmap(uint8_t* base, size_t) { UnmapViewOfFile(base); }

void flush(uint8_t* base, size_t length) {
  if (!FlushViewOfFile(base, length)) fail(GetLastError(), "FlushViewOfFile");
}

bool read(int fd, uint64_t offset, size_t length, uint8_t* out) {
  for (size_t done = 0; done < length;) {
    OVERLAPPED place = {};
    place.Offset = static_cast<DWORD>(offset + done);
    place.OffsetHigh = static_cast<DWORD>((offset + done) >> 32);
    const DWORD wanted = length - done > MAXLONG ? MAXLONG : static_cast<DWORD>(length - done);
    DWORD got = 0;
    if (!ReadFile(uv_get_osfhandle(fd), out + done, wanted, &got, &place) || got == 0) return false;
    done += got;
  }
  return true;
}

void adviseMapping(uint8_t*, size_t, Advice) {}
void adviseHugePages(uint8_t*, size_t) {}
void adviseFile(int, uint64_t, uint64_t, Advice) {}

#ifdef _MSC_VER
bool guarded(void (*work)(void*), void* context) {
  __try {
    work(context);
    return true;
  } __except (GetExceptionCode() == EXCEPTION_IN_PAGE_ERROR ? EXCEPTION_EXECUTE_HANDLER : EXCEPTION_CONTINUE_SEARCH) {
    return false;
  }
}
#else
// GCC has no __try, so a vectored handler resumes at the context saved before the work.
namespace {

thread_local CONTEXT* volatile escape = nullptr;
thread_local volatile bool faulted = false;

LONG CALLBACK onException(EXCEPTION_POINTERS* exception) {
  if (!escape || exception->ExceptionRecord->ExceptionCode != EXCEPTION_IN_PAGE_ERROR) return EXCEPTION_CONTINUE_SEARCH;
  faulted = true;
  *exception->ContextRecord = *escape;
  return EXCEPTION_CONTINUE_EXECUTION;
}

}  // namespace

bool guarded(void (*work)(void*), void* context) {
  static std::once_flag installed;
  std::call_once(installed, [] { AddVectoredExceptionHandler(1, onException); });
  CONTEXT here;
  faulted = false;
  RtlCaptureContext(&here);
  if (!faulted) {
    escape = &here;
    work(context);
  }
  escape = nullptr;
  return !faulted;
}
#endif

}  // namespace platform
#endif
