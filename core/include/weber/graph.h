/* The structure of the graph of objects and edges. */
#pragma once
