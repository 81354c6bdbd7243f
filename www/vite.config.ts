import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the files be served under any path.
  base: "./",
  build: {
    target: "es2022",
    // The package carries its wasm inline.
    chunkSizeWarningLimit: 3000,
  },
  worker: { format: "es" },
});
