using System.Runtime.InteropServices;

namespace CamPlace.Tests.Support;

/// <summary>Skips a test whose prerequisite is absent. In CI, which installs them all, the test fails instead.</summary>
internal static class Needs
{
    public static void That(bool present, string what)
    {
        if (!present && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"CI must provide {what}.");
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    public static void Library(string file, string package) =>
        That(NativeLibrary.TryLoad(file, out _), $"{file} (Debian: {package})");

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name, string package)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"the program {name} (Debian: {package})");
        return path;
    }

    /// <summary>A path in the data set beside the checkout. It is no part of the project, so even CI may lack it.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Repository.Root, "..", "shared", relative));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{relative} beside the checkout.");
        return path;
    }
}
