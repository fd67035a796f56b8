#include "app/compare/compare.h"

void bt_window_compare(BtWindow *window)
{
}
