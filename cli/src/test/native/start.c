/* Opens a session on a built-in model, and prints its first class or why it cannot. */
#include <bcialign.h>

#include <stdio.h>

int main(void) {
    bcialign_session session = 0;
    const int status = bcialign_open(
        "{\"model\": \"builtin:hands\", \"session\": {\"channels\": [\"C3\", \"C4\"], \"rate\": 128}}", &session);
    puts(status < 0 ? bcialign_last_error() : bcialign_class_name(session, 0));
    return status < 0;
}
