// The call has no prototype, because its header is not included.
int main(void) {
    return execlp("true", "true", (char *)0); // expect: not-offered
}
