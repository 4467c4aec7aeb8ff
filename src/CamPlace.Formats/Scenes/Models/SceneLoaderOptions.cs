using System.ComponentModel;

// The namespace is the released one. The file lies here because both the loader and the import process read the options.
namespace CamPlace.Formats.Scenes;

[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SceneLoaderOptions
{
    /// <summary>Gets messages on which reader read each file and why, for the debug log.</summary>
    public Action<string>? Trace { get; init; }

    /// <summary>Where to look for the programs assimp and occt-draw.</summary>
    internal string ProgramPath { get; init; } = Environment.GetEnvironmentVariable("PATH") ?? "";

    /// <summary>False simulates a machine on which the bundled Assimp does not load.</summary>
    internal bool UsesBundledAssimp { get; init; } = true;

    /// <summary>How long an importer may take over a small file. It gets as much again for every 5 MB.</summary>
    internal TimeSpan ImportPatience { get; init; } = TimeSpan.FromSeconds(30);
}
