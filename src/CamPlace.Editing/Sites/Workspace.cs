using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Plans;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Scenes;
using CamPlace.Planning;

namespace CamPlace.Editing.Sites;

/// <summary>What a config opens as: its site, or else the first of its drawings that still needs a scale.</summary>
internal sealed class Workspace : IDisposable
{
    private Workspace(Config config, LiveSite? live, IReadOnlyList<StoreyPlan> storeys)
    {
        Config = config.Cameras.Pinned is null ? config : config with { Cameras = config.Cameras with { Pinned = null } };
        Live = live;
        Storeys = storeys;
    }

    /// <summary>The config that it was opened with, as an <see cref="EditedPlan"/> holds it.</summary>
    public Config Config { get; }

    /// <summary>Null while a drawing needs its scale.</summary>
    public LiveSite? Live { get; }

    public IReadOnlyList<StoreyPlan> Storeys { get; }

    /// <summary>Tells the page when its pictures are out of date.</summary>
    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>On a drawing with no scale, a unit is one of its pixels or points.</summary>
    public SceneAxes Axes => Live?.Site.Scene.Axes ?? SceneAxes.World;

    /// <param name="last">Its scene is used again if the config has the same one.</param>
    public static Workspace Open(Config config, OpenOptions options, Workspace? last, CancellationToken cancellation)
    {
        var file = ConfigFile.Of(PlanConfigs.WithEveryModel(config));
        if (UnscaledSheets.FirstIn(config.Scene, cancellation) is { } sheet)
            return new(config, null, [StoreyPlan.OfUnscaled(sheet, Path.GetFileName(config.Scene.Parts![sheet.Part].File))]);

        var problem = new LoadedProblem(file, options, last?.Live?.Problem.SceneFor(config), cancellation);
        var live = new LiveSite(problem, cancellation);
        return new(config, live, live.Storeys);
    }

    /// <exception cref="InputException">A drawing needs its scale.</exception>
    public LiveSite Require() =>
        Live ?? throw new InputException($"{Storeys[0].Name} has no scale yet. Give two points on it, and their distance.");

    public void Dispose() => Live?.Dispose();
}
