{
  'targets': [
    {
      'target_name': 'native_collections',
      'sources': [
        'native/addon/async_work.cpp',
        'native/addon/binding.cpp',
        'native/addon/context.cpp',
        'native/addon/key_batch.cpp',
        'native/addon/layout.cpp',
        'native/addon/lifetimes.cpp',
        'native/addon/module.cpp',
        'native/addon/tree_batch.cpp',
        'native/addon/tree_pair.cpp',
        'native/addon/tree_read.cpp',
        'native/addon/tree_write.cpp',
        'native/addon/wire.cpp',
        'native/core/btree/byte_node.cpp',
        'native/core/btree/key_tree.cpp',
        'native/core/keys/key_batch.cpp',
        'native/core/keys/key_reader.cpp',
        'native/core/keys/key_writer.cpp',
        'native/core/keys/row_batch.cpp',
        'native/core/memory/heap.cpp',
        'native/core/memory/slab_pool.cpp',
        'native/core/memory/system_memory.cpp',
        'native/core/simd/count_less.cpp',
        'native/core/simd/cpu.cpp',
        'native/core/sort/sort.cpp',
      ],
      'include_dirs': [
        'native',
        '<!(node -p "require(\'node-addon-api\').include_dir")',
      ],
      'defines': [
        # A later version would crash Node 20 at load.
        'NAPI_VERSION=8',
        'NAPI_CPP_EXCEPTIONS',
        'NODE_ADDON_API_DISABLE_DEPRECATED',
        # Terminating a worker fails calls in the middle of a function.
        'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
        'NOMINMAX',
      ],
      'cflags!': ['-fno-exceptions', '-fno-omit-frame-pointer'],
      'cflags_cc!': ['-fno-exceptions', '-std=gnu++17'],
      'cflags_cc': ['-std=c++20', '-fexceptions', '-fvisibility=hidden', '-fno-plt'],
      'xcode_settings': {
        'CLANG_CXX_LANGUAGE_STANDARD': 'c++20',
        'CLANG_CXX_LIBRARY': 'libc++',
        'GCC_ENABLE_CPP_EXCEPTIONS': 'YES',
        'GCC_SYMBOLS_PRIVATE_EXTERN': 'YES',
        'MACOSX_DEPLOYMENT_TARGET': '11.0',
      },
      'msvs_settings': {
        'VCCLCompilerTool': {
          'ExceptionHandling': 1,
          'AdditionalOptions!': ['-std:c++17'],
          'AdditionalOptions': ['-std:c++20', '-utf-8'],
        },
      },
    },
  ],
}
