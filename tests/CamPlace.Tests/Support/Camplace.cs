using System.Diagnostics;
using System.Text.Json.Nodes;
using CamPlace.Cli.Running;

namespace CamPlace.Tests.Support;

/// <summary>How a run of camplace ended.</summary>
internal sealed record Ran(int Code, string Out, string Error)
{
    /// <summary>The --json document of a run that must have succeeded.</summary>
    public JsonNode Json => JsonNode.Parse(Succeeded().Out);

    public Ran Succeeded()
    {
        Assert.True(Code == 0, $"Exit code {Code}: {Error}");
        return this;
    }

    /// <summary>The one line of a run that must have refused its input.</summary>
    public string Refusal()
    {
        Assert.True(Code == 2, $"Exit code {Code}: {Error}");
        Assert.Equal("", Out);
        Assert.DoesNotContain("   at ", Error);
        return Assert.Single(Error.Split('\n'), line => line.StartsWith("camplace: ", StringComparison.Ordinal));
    }
}

internal static class Camplace
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "camplace.exe" : "camplace");

    /// <summary>Runs a command within the test's process.</summary>
    public static Ran Run(params string[] arguments)
    {
        using var interruption = new Interruption();
        using StringWriter output = new(),
            error = new();
        int code = CamPlace.Cli.CommandLine.Run(new(arguments, output, error, interruption));
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>A test run that a script started in the background ignores SIGINT, and so would its children.</summary>
    public static Process StartInterruptible(params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs GNU env and POSIX signals.");
        return Programs.Start(new("env", ["--default-signal=INT", Executable, .. arguments]));
    }

    /// <summary>Starts the executable, for tests of the environment.</summary>
    public static Process Start(string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(Executable, arguments);
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return Programs.Start(start);
    }
}
