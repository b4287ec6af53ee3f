#include "no.h" /* "no" */
#if 0
"no"
#endif
const char *open = "\xC3\x96" "ffnen", *place = u8R"(Café)";
void heat(void) { printf("%.1f \u00B0C", heat); }
