using System.Text.RegularExpressions;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Documents;

/// <summary>Reads a YAML or JSON file into nodes.</summary>
internal static partial class Document
{
    /// <summary>The version of the config, result and checkpoint formats that this program writes.</summary>
    public const int Format = 1;

    private const long MaxBytes = 16 << 20;

    /// <param name="kind">What the file is to the user, such as "config".</param>
    public static Node Read(string path, string kind)
    {
        string text = InputFile.ReadText(path, kind, MaxBytes);

        // OpenCV starts its files with a directive that is not YAML. As a comment, it keeps the numbers of the lines.
        text = OpenCvDirective().Replace(text, "#");
        bool isJson = Path.GetExtension(path).ToLowerInvariant() is ".json" or ".jsonc";
        var file = SourceLocation.InFile(path);
        return CheckFormat(isJson ? JsonTree.Parse(text, file) : YamlTree.Parse(text, file), kind);
    }

    /// <summary>Refuses a newer format by its number, before any of its keys is called unknown.</summary>
    public static Node CheckFormat(Node root, string kind)
    {
        if ((root as Mapping)?["format"] is Scalar format && Decimals.Parse(format.Text) is { } version && version != Format)
        {
            throw format.Location.Error(
                version > Format
                    ? $"this {kind} file has format {format.Text}, but this camplace reads format {Format}. "
                        + "Install a newer camplace."
                    : $"there is no format {format.Text}. Write {Format}, or remove the key."
            );
        }
        return root;
    }

    [GeneratedRegex("^%YAML:", RegexOptions.Multiline)]
    private static partial Regex OpenCvDirective();
}
