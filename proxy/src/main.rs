fn main() -> std::process::ExitCode {
    buttonsmith_proxy::run()
}
