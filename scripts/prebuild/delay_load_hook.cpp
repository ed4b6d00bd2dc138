// For MinGW builds. Takes Node-API from the running program, which need not be called node.exe.

#include <windows.h>
// It needs windows.h first.
#include <delayimp.h>
#include <node_api.h>

namespace {

FARPROC WINAPI useRunningProgram(unsigned event, DelayLoadInfo* /*info*/) {
  if (event != dliNotePreLoadLibrary) return nullptr;
  return reinterpret_cast<FARPROC>(GetModuleHandle(nullptr));
}

}  // namespace

PfnDliHook __pfnDliNotifyHook2 = useRunningProgram;

// dlltool's stubs do not preserve floating-point arguments while they bind a function. So bind the
// functions that take one now, with calls that do nothing but report the missing environment.
[[gnu::constructor]] static void bindFunctionsOfDoubles() {
  napi_create_double(nullptr, 0, nullptr);
  napi_create_date(nullptr, 0, nullptr);
}
