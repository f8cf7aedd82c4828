#include "textflag.h"

// A goroutine's record starts with the low and the high end of its stack. The
// runtime keeps them there for cgo.

TEXT ·depthOf(SB), NOSPLIT, $0-16
	MOVQ (TLS), AX
	MOVQ p+0(FP), BX
	MOVQ $0, ret+8(FP)
	CMPQ BX, 0(AX)
	JCS  outside
	MOVQ 8(AX), CX
	SUBQ BX, CX
	JCS  outside
	MOVQ CX, ret+8(FP)

outside:
	RET

TEXT ·atDepth(SB), NOSPLIT, $0-16
	MOVQ (TLS), AX
	MOVQ 8(AX), CX
	SUBQ depth+0(FP), CX
	MOVQ CX, ret+8(FP)
	RET

TEXT ·hide(SB), NOSPLIT, $0-16
	MOVQ p+0(FP), AX
	MOVQ AX, ret+8(FP)
	RET

TEXT ·goroutine(SB), NOSPLIT, $0-8
	MOVQ (TLS), AX
	MOVQ AX, ret+0(FP)
	RET
