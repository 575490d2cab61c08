lunmark_layer(backend/base Qt6::Core tl::expected)
lunmark_layer(backend/scsi lunmark_base ${SGUTILS_LIBRARY})
