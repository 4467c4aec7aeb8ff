using System.Diagnostics.CodeAnalysis;
using CamPlace.Formats.Scenes;

/// <summary>Turns a program that uses this library into the import child. The runtime finds it by this name.</summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for it outside any namespace.")]
internal static class StartupHook
{
    public static void Initialize() => Environment.Exit(ImportChild.Run([ImportChild.Verb]));
}
