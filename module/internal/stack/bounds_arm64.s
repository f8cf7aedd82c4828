#include "textflag.h"

// See bounds_amd64.s.

TEXT ·depthOf(SB), NOSPLIT, $0-16
	MOVD p+0(FP), R0
	MOVD ZR, ret+8(FP)
	MOVD 0(g), R1
	MOVD 8(g), R2
	CMP  R1, R0
	BLO  outside
	CMP  R2, R0
	BHS  outside
	SUB  R0, R2, R2
	MOVD R2, ret+8(FP)

outside:
	RET

TEXT ·atDepth(SB), NOSPLIT, $0-16
	MOVD depth+0(FP), R0
	MOVD 8(g), R1
	SUB  R0, R1, R1
	MOVD R1, ret+8(FP)
	RET

TEXT ·hide(SB), NOSPLIT, $0-16
	MOVD p+0(FP), R0
	MOVD R0, ret+8(FP)
	RET

TEXT ·goroutine(SB), NOSPLIT, $0-8
	MOVD g, R0
	MOVD R0, ret+0(FP)
	RET
