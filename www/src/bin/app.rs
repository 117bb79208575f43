fn main() {
    pleach_www::app::start();
}
