using CamPlace.Core;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Gltf;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Cad;

/// <summary>
/// Reads a model with the bundled Assimp or, where that fails, with the system's. The result of either is checked.
/// </summary>
internal sealed class AssimpReader(ImportProcess process, Action<string>? trace)
{
    private const string InstallRemedy = "Install Assimp's program (Debian: assimp-utils; macOS: brew install assimp)";

    /// <param name="minTriangles">How many the file is known to hold. Fewer means that faces were lost.</param>
    /// <param name="findBundledError">Says why the bundled Assimp's model is likely to be wrong, if it is.</param>
    public Model Read(
        string path,
        string extension,
        byte[] content,
        long minTriangles = 1,
        Func<Model, string?>? findBundledError = null
    )
    {
        Attempt bundled = Try(Tool.BundledAssimp, path, extension, content, minTriangles);
        if (bundled.Model is not null && findBundledError?.Invoke(bundled.Model) is { } error)
            bundled = new(Outcome.Failed, error);
        if (bundled.Model is not null)
            return bundled.Model;

        Attempt system =
            bundled.Outcome == Outcome.Overran ? bundled : Try(Tool.SystemAssimp, path, extension, content, minTriangles);
        return system.Model
            ?? throw (Exception)(
                (bundled.Outcome, system.Outcome) switch
                {
                    (Outcome.Unavailable, Outcome.Unavailable) => new MachineException(
                        $"{path}: {extension} files need Assimp, and the bundled one cannot run ({bundled.Reason}). "
                            + $"On x64 Debian install libminizip1. Otherwise: {InstallRemedy}, or {Remedies.OtherFormat}"
                    ),
                    (_, Outcome.Unavailable) => new InputException(
                        $"{path}: the bundled Assimp cannot read it ({bundled.Reason}). "
                            + $"{InstallRemedy}, or {Remedies.OtherFormat}"
                    ),
                    _ => new InputException(
                        $"{path}: Assimp cannot read it ({system.Reason}). "
                            + "If it was cut short, copy it again; or export it as GLB or OBJ."
                    ),
                }
            );
    }

    public Attempt Try(Tool tool, string path, string extension, byte[] content, long minTriangles)
    {
        Answer answer = process.Run(tool, extension, content);
        Attempt attempt =
            answer.Outcome == Outcome.Done
                ? Check(tool, path, answer.Content, minTriangles)
                : new(answer.Outcome, answer.Reason);
        trace?.Invoke($"{path}: {tool} {(attempt.Model is null ? $"did not read it: {attempt.Reason}" : "read it")}.");
        return attempt;
    }

    private static Attempt Check(Tool tool, string path, byte[] content, long minTriangles)
    {
        try
        {
            Model model =
                tool == Tool.BundledAssimp
                    ? NodeTree.Read(path, content)
                    : GltfReader.ReadConverted(path, content, dropsRoot: true);
            return model.TriangleCount >= minTriangles ? new(Outcome.Done, "", model)
                : model.TriangleCount == 0 ? new(Outcome.Failed, "it found no triangles")
                : new(Outcome.Failed, $"it found {model.TriangleCount} of {minTriangles} triangles");
        }
        catch (InvalidDataException failure)
        {
            return new(Outcome.Failed, failure.Message);
        }
    }

    public sealed record Attempt(Outcome Outcome, string Reason, Model? Model = null)
    {
        public string Reason { get; } = Reason.ReplaceLineEndings(" ").Trim().TrimEnd('.');
    }
}
