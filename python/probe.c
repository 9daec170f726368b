/* Tells which native library an x64 processor can run. NumPy's list of features lacks some that they use. */
#ifdef _MSC_VER
#include <immintrin.h>
#include <intrin.h>
#define EXPORT __declspec(dllexport)
#define ask(leaf, registers) __cpuidex((int *)(registers), leaf, 0)
#define saved_registers() ((unsigned)_xgetbv(0))
#else
#include <cpuid.h>
#define EXPORT
#define ask(leaf, registers) __cpuid_count(leaf, 0, (registers)[0], (registers)[1], (registers)[2], (registers)[3])

static unsigned saved_registers(void) {
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

enum { EAX, EBX, ECX, EDX };
enum { BASELINE, AVX2, AVX512 };

#define HAS_ALL(bits, needed) (((bits) & (needed)) == (needed))

#define FMA_MOVBE_OSXSAVE_AVX_F16C (1u << 12 | 1u << 22 | 1u << 27 | 1u << 28 | 1u << 29)
#define BMI1_AVX2_BMI2 (1u << 3 | 1u << 5 | 1u << 8)
#define AVX512_F_DQ_CD_BW_VL (1u << 16 | 1u << 17 | 1u << 28 | 1u << 30 | 1u << 31)
#define LZCNT (1u << 5)
#define REGISTERS_OF_256_BITS 0x06u
#define REGISTERS_OF_512_BITS 0xe0u

EXPORT int qap_level(void) {
    unsigned leaves[4], basic[4], structured[4], extended[4];
    ask(0, leaves);
    ask(1, basic);
    if (leaves[EAX] < 7 || !HAS_ALL(basic[ECX], FMA_MOVBE_OSXSAVE_AVX_F16C)) return BASELINE;

    ask(7, structured);
    ask(0x80000001, extended);
    unsigned saved = saved_registers();
    int has_avx2 = HAS_ALL(structured[EBX], BMI1_AVX2_BMI2) && HAS_ALL(extended[ECX], LZCNT)
        && HAS_ALL(saved, REGISTERS_OF_256_BITS);
    int has_avx512 = HAS_ALL(structured[EBX], AVX512_F_DQ_CD_BW_VL) && HAS_ALL(saved, REGISTERS_OF_512_BITS);
    return !has_avx2 ? BASELINE : has_avx512 ? AVX512 : AVX2;
}
