// Preloaded under qemu, which does not follow a process into the children that it starts.
process.execPath = process.env.EMULATED_NODE ?? process.execPath;
