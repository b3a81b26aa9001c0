#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "door.h"

int main(void)
{
    int door = open_door(9000);
    puts("baking");
    usleep(800 * 1000); /* meanwhile, clients wait in the queue */

    /* From now on, accept fails at once when nobody is waiting. */
    fcntl(door, F_SETFL, O_NONBLOCK);

    int customer, sold = 0;
    while ((customer = accept(door, NULL, NULL)) >= 0) {
        char loaf[16];
        write(customer, loaf, sprintf(loaf, "loaf %d\n", ++sold));
        close(customer);
    }
    printf("sold %d loaves\n", sold);
    return 0;
}
