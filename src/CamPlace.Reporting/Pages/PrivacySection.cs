using CamPlace.Core.Placing;
using CamPlace.Core.Privacy;

namespace CamPlace.Reporting.Pages;

/// <summary>How much of each privacy zone is seen, and by which cameras.</summary>
internal static class PrivacySection
{
    public static Html Of(Placement placement)
    {
        if (placement.Privacy.Count == 0)
            return Html.None;
        return $"""
            <section id="privacy"><h2>Privacy zones</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Zone</th><th>Share seen</th><th class="text">By</th><th>Tested every</th>
              <th class="text">Result</th></tr></thead>
            <tbody>{placement.Privacy.OrderByDescending(zone => zone.IsSeen).Select(Row)}</tbody>
            </table></div>
            <p class="note">A zone counts as seen at any distance and sharpness, through glass, and with people and robots out of
              the way. A view through a gap that is narrower than the tested points are apart can be missed. Mirrors are not
              simulated.</p></section>
            """;
    }

    private static Html Row(PrivacyExposure zone)
    {
        string share = zone.IsSeen ? PrivacyExposure.ShareText(zone.Share) : "none";
        string cameras = string.Join(", ", zone.Cameras.Select(each => $"{each.Camera.Name} ({each.Text})"));
        return $"""
            <tr><th class="text">{zone.Zone}</th><td>{share}</td><td class="text">{cameras}</td>
              <td>{100 * zone.SpacingM:0.#} cm</td>
              <td class="text">{ResultMark.Of(!zone.IsSeen, "out of view", "in view")}</td></tr>
            """;
    }
}
