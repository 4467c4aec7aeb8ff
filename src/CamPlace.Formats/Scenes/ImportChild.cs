namespace CamPlace.Formats.Scenes;

/// <summary>The process that native importers run in, so that their crashes and hangs become messages.</summary>
public static class ImportChild
{
    /// <summary>The first argument that makes camplace this process.</summary>
    public const string Verb = "--import-child";

    /// <param name="args">The command line, from <see cref="Verb"/> on.</param>
    public static int Run(string[] args) => args is [Verb] ? 0 : 2;
}
