using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CamPlace.Formats.Files;
using CamPlace.Formats.Results;

namespace CamPlace.Planning;

/// <summary>
/// Keeps the results that runs replace, under <c>earlier</c> in the output folder: every finished search's or edited plan that
/// differs from those kept, but only the latest interrupted search and the latest evaluation, lest a loop fill the disk.
/// </summary>
internal static partial class EarlierResults
{
    private const string FolderName = "earlier";
    private const string PlanPrefix = "plan-";

    /// <summary>
    /// Copies the folder's result, and then moves the files that belong to it. Each is whole in one place or both at any moment,
    /// and the next run completes what a killed one began. Returns the folder that holds them; null if there is no result.
    /// </summary>
    public static string? Keep(OutputFolder folder, IReadOnlyList<string> reportFiles)
    {
        if (folder.Read(ResultWriter.FileName) is not { } result)
            return null;

        string place = SlotOf(result) is { } slot ? Path.Combine(FolderName, slot) : PlaceOfPlan(folder, result);
        if (!Holds(folder, place, result))
        {
            foreach (string name in reportFiles.Append(OutputFolder.LogName))
                folder.Remove(Path.Combine(place, name));
            folder.Write(Path.Combine(place, ResultWriter.FileName), stream => stream.Write(result));
        }

        foreach (string name in reportFiles)
            MoveUnlessKept(name, name);
        MoveUnlessKept(folder.LogOfResult, OutputFolder.LogName);
        return folder[place];

        void MoveUnlessKept(string name, string keptName)
        {
            if (!File.Exists(folder[name]))
                return;
            if (File.Exists(folder[Path.Combine(place, keptName)]))
                folder.Remove(name);
            else
                folder.Move(name, Path.Combine(place, keptName));
        }
    }

    /// <summary>The folder for the latest result of this kind. Null for a finished search, an edit or any other file.</summary>
    private static string? SlotOf(byte[] result)
    {
        try
        {
            using var document = JsonDocument.Parse(result);
            JsonElement root = document.RootElement;
            if (Member(root, "format") is null || Member(root, "score") is null || Member(root, "edited") is not null)
                return null;
            if (Member(root, "solver") is not { } solver)
                return "evaluated";
            return Member(solver, "stopped_by")?.ToString() == "interrupted" ? "interrupted" : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement member) ? member : null;

    /// <summary>The numbered folder that holds this plan already, or else the next.</summary>
    private static string PlaceOfPlan(OutputFolder folder, byte[] result)
    {
        long highest = 0;
        foreach (string name in PlanFolders(folder))
        {
            if (!int.TryParse(name[PlanPrefix.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out int number))
                continue;
            if (Holds(folder, Path.Combine(FolderName, name), result))
                return Path.Combine(FolderName, name);
            highest = Math.Max(highest, number);
        }
        return Path.Combine(FolderName, $"{PlanPrefix}{highest + 1}");
    }

    private static IEnumerable<string> PlanFolders(OutputFolder folder)
    {
        var parent = new DirectoryInfo(folder[FolderName]);
        try
        {
            return parent.Exists ? parent.GetFileSystemInfos($"{PlanPrefix}*").Select(entry => entry.Name).Order() : [];
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(folder[FolderName], failure);
        }
    }

    private static bool Holds(OutputFolder folder, string place, byte[] result) =>
        folder.Read(Path.Combine(place, ResultWriter.FileName)) is { } kept && WithoutDuration(kept) == WithoutDuration(result);

    /// <summary>Repeats of a search differ only in how long they took. Latin-1 keeps every byte of any file.</summary>
    private static string WithoutDuration(byte[] result) => Duration().Replace(Encoding.Latin1.GetString(result), "");

    [GeneratedRegex("\"seconds\": *[0-9.]+")]
    private static partial Regex Duration();
}
