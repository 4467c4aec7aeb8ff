using System.Runtime.InteropServices;
using CamPlace.Core;
using CamPlace.Rendering.Gl;

namespace CamPlace.Tests.Support;

/// <summary>Skips a test whose prerequisite is absent. In CI, which installs them all, the test fails instead.</summary>
internal static class Needs
{
    private static readonly Lazy<bool> HasOpenGl = new(() =>
        Record.Exception(() => new OffscreenContext().Dispose()) is not MachineException
    );

    public static void That(bool present, string what)
    {
        if (!present && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"CI must provide {what}.");
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    public static void Library(string file, string package) =>
        That(NativeLibrary.TryLoad(file, out _), $"{file} (Debian: {package})");

    public static void OpenGl() => That(HasOpenGl.Value, "OpenGL 3.3 (Debian: libegl1 libgl1 libgl1-mesa-dri)");

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name, string package)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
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
