using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Core.Placing;

/// <summary>A pinned camera is bought and mounted like any other, but a search treats it as fixed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PinnedCameras
{
    private const string Key = "cameras.pinned";

    /// <summary>The site as a search sees it: the pinned cameras are fixed, and the groups hold the rest.</summary>
    /// <exception cref="ConfigException">The counts leave no camera to place, or are lower than the number pinned.</exception>
    public static Site Hold(Site site)
    {
        if (site.Pinned.Count == 0)
            return site;
        foreach ((string model, int pinned) in site.Pinned.CountBy(camera => camera.Model.Name))
        {
            int count = site.Groups.Where(group => group.Model.Name == model).Sum(group => group.Count);
            string cameras = site.Models.Count > 1 ? $"'{model}' cameras" : "cameras";
            if (pinned > count)
                throw new ConfigException(Key, $"it has {pinned} {cameras}, but their count is {count}. Raise the count.");
        }

        CameraGroup[] rest = [.. site.Groups.Select(Unpinned).Where(group => group.Count > 0)];
        return rest.Length > 0
            ? site with { Groups = rest, Fixed = [.. site.Fixed, .. site.Pinned], Pinned = [] }
            : throw new ConfigException(Key, "every camera is pinned, so none is left to place. Raise the count, or unpin one.");

        CameraGroup Unpinned(CameraGroup group) =>
            group with { Count = group.Count - site.Pinned.Count(camera => camera.Model.Name == group.Model.Name) };
    }
}
