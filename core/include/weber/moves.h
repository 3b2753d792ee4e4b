/* The cost of moving objects, for local search. */
#pragma once
