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
        foreach (int group in Order(site).Take(total))
            counts[group]++;
        return WithCounts(site, counts);
    }

    /// <summary>The site with so many cameras to place in each of its groups.</summary>
    public static Site WithCounts(Site site, IEnumerable<int> counts)
    {
        IEnumerable<CameraGroup> groups = site.Groups.Zip(counts, (group, count) => group with { Count = count });
        return site with { Groups = [.. groups.Where(group => group.Count > 0)] };
    }

    /// <summary>The cameras of a site's config, with the counts that its groups have.</summary>
    public static CamerasConfig CountsInConfig(Site site)
    {
        CamerasConfig cameras = site.Config.Cameras;
        int total = site.Groups.Sum(group => group.Count);

        // The fixed cameras may be enough, but a config with nothing to place could not be read again.
        if (total == 0)
            return cameras;
        if (cameras.Models is null)
            return cameras with { Count = total };
        return cameras with
        {
            Count = cameras.Count is null ? null : total,
            Models = [.. cameras.Models.Select(model => model with { Count = CountOf(model.Name) })],
        };

        int CountOf(string model) => site.Groups.Where(group => group.Model.Name == model).Sum(group => group.Count);
    }
}
