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
    private FileState? earlier;

    public DraftFile(string folder, Config config)
    {
        file = new OwnFile(folder, "draft.json");
        earlier = file.Earlier().Where(path => IsOfScene(path, config.Scene)).Select(FileState.Of).FirstOrDefault();
    }

    /// <summary>The newest draft that an earlier run left for the same scene files. It is never written to.</summary>
    public string? Earlier => earlier?.Path;

    /// <summary>Where the unsaved work is; null if there is none.</summary>
    public string? Place => file.Place;

    /// <summary>This run's draft takes the earlier one's name. If it has none, the earlier one is only removed.</summary>
    public void ReplaceEarlier()
    {
        if (earlier is not null)
            file.Replace(earlier);
        earlier = null;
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
