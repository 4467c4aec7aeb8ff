using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Results;

namespace CamPlace.Editing.Saving;

/// <summary>Unsaved work in the output folder. It opens like a result, or like a config if it has no cameras.</summary>
internal sealed class DraftFile
{
    private readonly OwnFile file;

    public DraftFile(string folder, Config config)
    {
        file = new OwnFile(folder, "draft.json");
        Earlier = file.Earlier().FirstOrDefault(path => IsOfScene(path, config.Scene));
    }

    /// <summary>The newest draft that an earlier run left for the same scene files, unless it has been opened since.</summary>
    public string? Earlier { get; private set; }

    /// <summary>Where the unsaved work is; null if there is none.</summary>
    public string? Place => file.Place;

    /// <summary>Goes on with the earlier draft, so that saving its work removes it.</summary>
    public void AdoptEarlier()
    {
        file.Remove();
        file.Adopt(Earlier!);
        Earlier = null;
    }

    public void Keep(EditedPlan plan, Workspace workspace) =>
        file.Write(
            plan.Cameras.Count > 0 && workspace.Live is { Site: var site }
                ? DraftFileWriter.ToJson(PlanConfigs.ToSave(plan, site), site, plan.Placed)
                : RecordWriter.ToJson(plan.Config)
        );

    public void Discard() => file.Remove();

    private static bool IsOfScene(string path, SceneConfig scene)
    {
        try
        {
            return FilesOf(ConfigFile.Read(path).Config.Scene).SequenceEqual(FilesOf(scene));
        }
        catch (InputException)
        {
            // Some other file has such a name.
            return false;
        }

        static IEnumerable<string> FilesOf(SceneConfig scene) => (scene.Parts ?? []).Select(part => part.File);
    }
}
