using CamPlace.Formats.Results;

namespace CamPlace.Cli.Running;

internal static class ResultPath
{
    /// <summary>The result in a folder that has one; any other path as it is.</summary>
    public static string Of(string path) =>
        Path.Combine(path, ResultWriter.FileName) is var result && path != "" && File.Exists(result) ? result : path;
}
