// The program has a function of its own with the name of a call that is not offered.
int clone(int value) {
    return value;
}

int main(void) {
    return clone(0);
}
