using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Core.Placing;

/// <summary>Shares a number of cameras among a site's groups.</summary>
internal static class CameraAllocation
{
    /// <summary>
    /// The site with so many cameras to place, in the proportions of its groups. By Sainte-Laguë's rule, no group
    /// shrinks as the total grows.
    /// </summary>
    public static Site Resize(Site site, int total)
    {
        int[] counts = new int[site.Groups.Count];
        for (int given = 0; given < total; given++)
            counts[site.Groups.Index().MaxBy(group => group.Item.Count / (counts[group.Index] + 0.5)).Index]++;

        CameraGroup[] groups = [.. site.Groups.Zip(counts, (group, count) => group with { Count = count })];
        CamerasConfig cameras = site.Config.Cameras;
        cameras = cameras.Models is null
            ? cameras with
            {
                Count = total,
            }
            : cameras with
            {
                Models = [.. cameras.Models.Select(model => model with { Count = CountOf(model.Name) })],
            };
        Config config = site.Config with { Cameras = cameras };
        return site with { Groups = [.. groups.Where(group => group.Count > 0)], Config = config };

        int CountOf(string model) => groups.Where(group => group.Model.Name == model).Sum(group => group.Count);
    }
}
