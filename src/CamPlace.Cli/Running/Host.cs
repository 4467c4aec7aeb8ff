using CamPlace.Planning;

namespace CamPlace.Cli.Running;

/// <summary>What the process gives a command. Tests give their own.</summary>
/// <param name="Out">For the outcome alone.</param>
/// <param name="Error">For progress, warnings and errors.</param>
internal sealed record Host(IReadOnlyList<string> Arguments, TextWriter Out, TextWriter Error, Interruption Interruption)
{
    /// <summary>Whether a person watches <see cref="Error"/> in a terminal.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>The command as the system's shell would take it again.</summary>
    public string CommandText => string.Join(' ', Arguments.Select(ShellWord.Quote).Prepend("camplace"));

    /// <summary>Prints a warning, for a command that keeps no log.</summary>
    public void Warn(string text) => Error.WriteLine(RunLog.Warning(text));

    /// <summary>Prints a message of the planning library, for a command that keeps no log.</summary>
    public void Tell(PlanLogLevel level, string text) =>
        Error.WriteLine(level == PlanLogLevel.Warning ? RunLog.Warning(text) : text);
}
