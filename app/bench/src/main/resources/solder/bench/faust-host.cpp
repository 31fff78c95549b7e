// Runs a Faust program in blocks of 128 frames. Usage: host IN.raw OUT.raw, both planar 32-bit floats.
// It writes the output for the input once through, and prints the ns per frame of the fastest pass in three seconds.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <vector>

#include "faust/dsp/dsp.h"
#include "faust/gui/UI.h"
#include "faust/gui/meta.h"

// FastMath.exp and FastMath.log, for approximate.dsp.
static int64_t powers[128];
static double reciprocals[128], logarithms[128];

template <class To, class From> static inline To cast(From from) {
  To to;
  memcpy(&to, &from, sizeof to);
  return to;
}

static inline double table_exp(double x) {
  int64_t steps = llrint(x * (128 / M_LN2));
  double r = x - steps * (M_LN2 / 128);
  return cast<double>(powers[steps & 127] + (steps >> 7) * (1LL << 52)) * (r * r * (r / 6 + 0.5) + 1 + r);
}

static inline double table_log(double x) {
  int64_t bits = cast<int64_t>(x);
  int index = bits >> 45 & 127;
  double r = cast<double>((bits & 0xfffffffffffffLL) | 0x3ff0000000000000LL) * reciprocals[index] - 1;
  return r * r * (r / 3 - 0.5) + r + ((bits >> 52) - 1023) * M_LN2 + logarithms[index];
}

#include "program.h"

// Time that other programs took is left out.
static double nanos_now() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e9 * now.tv_sec + now.tv_nsec;
}

int main(int, char** paths) {
  for (int i = 0; i < 128; i++) {
    powers[i] = cast<int64_t>(exp2(i / 128.0));
    reciprocals[i] = 1 / (1 + (i + 0.5) / 128);
    logarithms[i] = -log(reciprocals[i]);
  }
  FILE* file = fopen(paths[1], "rb");
  fseek(file, 0, SEEK_END);
  size_t frames = ftell(file) / 8;
  rewind(file);
  std::vector<float> in(2 * frames), out(2 * frames);
  if (fread(in.data(), 8, frames, file) != frames) return 1;
  mydsp* program = new mydsp();
  program->init(48000);
  double least = 1e300, spent = 0;
  for (int pass = 0; spent < 3e9; pass++) {
    double began = nanos_now();
    for (size_t at = 0; at < frames; at += 128) {
      float* ins[] = {&in[at], &in[frames + at]};
      float* outs[] = {&out[at], &out[frames + at]};
      program->compute(128, ins, outs);
    }
    double nanos = nanos_now() - began;
    least = std::min(least, nanos);
    spent += nanos;
    if (pass == 0) {
      file = fopen(paths[2], "wb");
      fwrite(out.data(), 4 * program->getNumOutputs(), frames, file);
      fclose(file);
    }
  }
  printf("%f\n", least / frames);
}
