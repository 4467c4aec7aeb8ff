using System.Text;
using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Formats.Scenes.Cad;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Gltf;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Step;

/// <summary>Reads STEP by having Open CASCADE tessellate its surfaces.</summary>
internal static partial class StepReader
{
    public static Model Read(string path, byte[] bytes, ImportProcess process)
    {
        string text = StepFile.WholeText(path, bytes);
        if (ExternalFile().IsMatch(text))
            throw new InputException($"{path}: this assembly keeps its parts in other files. Export it as one STEP file.");

        Answer answer = process.Run(Tool.OpenCascade, ".step", Encoding.UTF8.GetBytes(text));
        if (answer.Outcome == Outcome.Unavailable)
        {
            throw new MachineException(
                $"{path}: STEP files need Open CASCADE's DRAW program, and {answer.Reason.TrimEnd('.')}. "
                    + "Install it (Debian: occt-draw), or export the model as GLB, OBJ or STL."
            );
        }
        if (answer.Outcome != Outcome.Done)
        {
            throw new InputException(
                $"{path}: Open CASCADE cannot read it ({answer.Reason}). Export the model again, or as GLB, OBJ or STL."
            );
        }

        // The GLB is in metres and turned to Y up. STEP itself has no up axis.
        double unit = MetresPerUnit(text);
        Model converted = GltfReader
            .ReadConverted(path, answer.Content, dropsRoot: false)
            .Transformed(Affine.Scaling(1 / unit) * Affine.YUpToZUp);
        return SinglePrecision.Check(path, new(converted.Shapes) { MetresPerUnit = unit });
    }

    // A file in inches also names the metric unit that defines the inch, so imperial units are looked for first.
    private static double MetresPerUnit(string text)
    {
        Match unit = Imperial().Match(text) is { Success: true } imperial ? imperial : Metric().Match(text);
        return unit.Groups[1].Value.ToUpperInvariant() switch
        {
            "INCH" => 0.0254,
            "FOOT" => 0.3048,
            ".CENTI." => 0.01,
            "$" => 1,
            _ => 0.001,
        };
    }

    [GeneratedRegex(@"CONVERSION_BASED_UNIT\s*\(\s*'(INCH|FOOT)'", RegexOptions.IgnoreCase)]
    private static partial Regex Imperial();

    [GeneratedRegex(@"SI_UNIT\s*\(\s*(\$|\.\w+\.)\s*,\s*\.METRE\.")]
    private static partial Regex Metric();

    [GeneratedRegex(@"=\s*DOCUMENT_FILE\s*\(")]
    private static partial Regex ExternalFile();
}
