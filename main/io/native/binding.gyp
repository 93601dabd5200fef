{
  "targets": [
    {
      "target_name": "segysmith",
      "sources": ["addon.cc", "block_reads.cc", "csv.cc", "header_rows.cc", "row_loops.cc", "runs.cc",
                  "platform_posix.cc", "platform_win32.cc", "samples.cc", "samples_avx2.cc", "samples_avx512.cc",
                  "samples_convert.cc"],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NOMINMAX"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-O3", "-fvisibility=hidden"],
      "conditions": [["OS=='linux'", {"ldflags": ["-Wl,-z,nodelete"]}]],
      "xcode_settings": {"GCC_ENABLE_CPP_EXCEPTIONS": "YES", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"},
      "msvs_settings": {"VCCLCompilerTool": {"ExceptionHandling": 1}}
    }
  ]
}
