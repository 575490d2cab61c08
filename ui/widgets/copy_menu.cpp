#include "ui/widgets/copy_menu.h"

#include "ui/widgets/plain.h"
#include "workspace/details.h"

namespace lunmark::ui {

void fillCopyMenu(QMenu& menu, const Volumes& volumes) {
    menu.clear();
    if (volumes.empty())
        return;
    QHash<QString, QStringList> texts;
    for (const Volume* volume : volumes)
        for (const Spelling& each : spellingsOf(*volume))
            texts[each.usedBy] << each.text;
    for (const Spelling& first : spellingsOf(*volumes.front())) {
        const QStringList lines = texts.value(first.usedBy);
        // With one missing, the lines would no longer pair with the rows.
        if (lines.size() != std::ssize(volumes))
            continue;
        const QString sample =
            menu.fontMetrics().elidedText(first.text, Qt::ElideMiddle, 480) + (lines.size() > 1 ? ", …" : "");
        menu.addAction(plainMenuText(sample) + '\t' + first.usedBy, &menu,
                       [lines] { copyToClipboard(lines.join('\n')); });
    }
}

} // namespace lunmark::ui
