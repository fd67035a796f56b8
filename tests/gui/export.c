#include "driver.h"

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    return g_test_run();
}
