/* The memory of a short process. */
#pragma once

/* Puts the first megabytes of the heap on huge pages, where the system has them. */
void cli_prepare_heap(void);
