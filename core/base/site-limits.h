/* The largest site that Weber takes. docs/limits.md states these to users. */
#pragma once

#define WEBER_MAX_OBJECTS 1000000U
#define WEBER_MAX_POSITIONS 5000U
#define WEBER_MAX_LINKS 5000000U

/* Numbers in the objects × positions table, and again in all link and rule tables together. */
#define WEBER_MAX_CELLS 50000000U
