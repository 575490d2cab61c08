#include "ui/details/identity_tab.h"

#include "identity/array_names.h"
#include "scsi/designator_fields.h"
#include "workspace/details.h"

namespace lunmark::ui {

IdentityTab::IdentityTab(Session& shared) : DetailTab(shared) {
    summary_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    addPathChooser()->addWidget(summary_, 100);
    body->addWidget(browser_, 1);
}

void IdentityTab::refresh() {
    if (!volume) {
        summary_->setText(Tr::tr("Select one volume to see who it is."));
        return browser_->display({}, {}, 1);
    }
    const Identity& identity = path()->identity;
    QStringList facts{identity.typeName()};
    if (!identity.trimmedSerial().isEmpty())
        facts << Tr::tr("serial %1").arg(printableBytes(identity.trimmedSerial().left(64)));
    if (!identity.inquiry->revision.isEmpty())
        facts << Tr::tr("revision %1").arg(printableBytes(identity.inquiry->revision));
    summary_->setText(facts.join(" · "));
    Inspection inspection{arrayFields(*path()), volume->findings};
    // The array's own words first, and their bytes last.
    const Fields ids = identity.nvme ? namespaceFields(*path()) : fieldsOf(identity.page);
    inspection.fields.insert(inspection.fields.begin() + (arrayFactsOf(*path()).isEmpty() ? 0 : 1), ids.begin(),
                             ids.end());
    QByteArray bytes = identity.page.bytes;
    for (const QByteArray& page : identity.vendorData->pages)
        bytes += page;
    // Another path's findings point into another page.
    for (Finding& finding : inspection.findings)
        if (std::ranges::count(*path()->findings, finding) == 0)
            finding.range = {};
    browser_->display(bytes, inspection, 1);
}

} // namespace lunmark::ui
